import { restoreTheme } from "../theme/choice";

restoreTheme();
