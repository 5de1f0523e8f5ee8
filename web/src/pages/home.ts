import "../theme/index.css";
import "../home/home.css";
