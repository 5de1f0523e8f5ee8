import { byId } from "../core/dom";
import { onArrival } from "./arrival";
import { bring, importDialog } from "./dialog";
import { openAsNew } from "./handover";

/** On the home page, whatever is pasted or dropped becomes a new diagram. */
export function mountHomeImport(): void {
  const destinations = [{ label: "Import", open: openAsNew }];
  byId("import").addEventListener("click", () => importDialog(destinations));
  onArrival(
    () => true,
    (text) => text.trim() !== "",
    (input) => bring(input, destinations),
  );
}
