import { Signal } from "../core/signal";
import { tryStorage } from "../core/storage";

const nameKey = "quadrille.name";
const birds = [
  "Avocet",
  "Curlew",
  "Dunlin",
  "Egret",
  "Finch",
  "Heron",
  "Kestrel",
  "Lapwing",
  "Puffin",
  "Robin",
  "Wren",
];
const bird = birds[Math.floor(Math.random() * birds.length)];

/** What others call this browser's user. */
export const ownName = new Signal(tryStorage(() => localStorage.getItem(nameKey)) || `Guest ${bird}`);
ownName.onChange(() => tryStorage(() => localStorage.setItem(nameKey, ownName.value)));
