import "../theme/index.css";
import "../home/home.css";
import { mountRecent } from "../home/recent";

mountRecent();
