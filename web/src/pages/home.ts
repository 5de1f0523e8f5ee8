import "../theme/index.css";
import "../home/home.css";
import { mountHomeImport } from "../convert/home";
import { mountRecent } from "../home/recent";

mountRecent();
mountHomeImport();
