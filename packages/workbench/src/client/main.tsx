import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/controls.css";
import "./styles/shell.css";
import { createRoot } from "react-dom/client";
import { App } from "./shell/app.js";
import { startSession } from "./store/session.js";

createRoot(document.getElementById("root")!).render(<App />);
void startSession();
