// The slides that show what the checker found: grades, findings and the repair.

import type { Report, Semantics } from "../analysis/messages";
import { allSemantics, likeness } from "../analysis/semantics";
import type { Picture } from "../canvas";
import { count, h } from "../core/dom";
import type { Offer } from "../repair/messages";
import { type Finding, sentenceOf } from "../verdict/finding";
import { faultsOf, warningFinding } from "../verdict/findings";
import { badge, gradeBadge, isStranded } from "../verdict/grade";
import { type Context, type Page, randomRun, runSteps } from "./deck";
import { closeUp } from "./framing";
import type { Slide } from "./messages";
import { messageWords, pictureOf, type Scene, type Steps, saying, waiting } from "./scene";

const mostWarnings = 10;
const mostAdditions = 12;
const mostListed = 4;
const and = new Intl.ListFormat("en");

export function gradePages(_: Slide, context: Context): Page[] {
  const { check, outline } = context;
  const report = check?.report;
  const row = (name: Semantics): HTMLElement =>
    h(
      "div",
      {},
      h("dt", {}, h("strong", {}, name), h("span", { class: "muted" }, likeness[name])),
      h("dd", {}, gradeBadge(report?.semantics?.[name])),
    );
  const { sequence, choice } = report?.conditions ?? {};
  const scene = (): Scene => ({
    words: [
      h("dl", { class: "slide-grades" }, ...graded(context).map(row)),
      report?.warnings?.some(isStranded) &&
        h("p", {}, badge("stuck", "Stranded token"), " The drawing itself can deadlock."),
      sequence &&
        choice &&
        h(
          "p",
          { class: "muted" },
          `The paper’s sequence condition ${sequence.holds ? "holds" : "fails"}, and its choice condition ${choice.holds ? "holds" : "fails"}.`,
        ),
    ],
  });
  const failure = check?.error ?? report?.errors?.[0]?.message;
  return [
    {
      topic: "Grades",
      title: outline.kind === "system" ? "Can the peers work together?" : "Will the peers follow it?",
      steps: () => (failure ? saying(failure) : [scene]),
    },
  ];
}

/** A peer system is held against its rendezvous traces, so it has no grade under rendezvous. */
function graded({ outline }: Context): Semantics[] {
  return allSemantics.filter((name) => outline.kind !== "system" || name !== "rendezvous");
}

/** The slide's own semantics, or else all, with the one on show first. */
function considered(slide: Slide, context: Context): Semantics[] {
  const isShown = (name: Semantics): number => Number(name === context.semantics);
  return slide.semantics ? [slide.semantics] : graded(context).sort((a, b) => isShown(b) - isShown(a));
}

function faultsUnder(report: Report | undefined, semantics: Semantics): Finding[] {
  const verdicts = report?.semantics?.[semantics];
  return verdicts ? faultsOf(verdicts, semantics) : [];
}

/** A finding that several semantics share is shown once. */
export function findingPages(slide: Slide, context: Context): Page[] {
  const report = context.check?.report;
  const faults = new Map<string, { finding: Finding; under: Semantics[] }>();
  for (const semantics of considered(slide, context)) {
    for (const finding of faultsUnder(report, semantics)) {
      const key = JSON.stringify([finding.title, finding.sentence]);
      faults.set(key, { finding, under: [], ...faults.get(key) });
      faults.get(key)?.under.push(semantics);
    }
  }
  const warnings = (report?.warnings ?? []).filter(({ states, edges }) => states || edges).map(warningFinding);
  const inDrawing = (tone: Finding["tone"], topic: string): Page[] =>
    warnings
      .filter((finding) => finding.tone === tone)
      .slice(0, mostWarnings)
      .map((finding) => findingPage(context, topic, finding, false));
  const listed = [...faults.values()];
  const runs = listed.map(({ finding }) => JSON.stringify(finding.run));
  const pages = [
    ...inDrawing("fault", "A fault in the drawing"),
    ...listed.map(({ finding, under }, i) =>
      findingPage(
        context,
        `Under ${and.format(allSemantics.filter((name) => under.includes(name)))}`,
        finding,
        runs[i] === runs[i - 1],
      ),
    ),
  ];
  return [...(pages.length > 0 ? pages : [faultlessPage(slide, context)]), ...inDrawing("remark", "Warning")];
}

/** A run that the slide before has just played is shown only at its end. */
function findingPage(context: Context, topic: string, finding: Finding, played: boolean): Page {
  const picture = pictureOf(context.layout, finding.parts.peer);
  const claim = (): Scene => ({
    picture,
    lit: finding.parts,
    view: picture && closeUp(picture, finding.parts),
    words: [
      h("p", {}, ...sentenceOf(finding.sentence)),
      played && finding.run && h("p", { class: "muted" }, "The same run shows it."),
    ],
  });
  const run = (): Steps => (finding.run ? runSteps(context, finding.key, finding.run, finding) : []);
  const steps = (): Steps => [claim, ...run().slice(played ? -1 : 0)];
  return { topic, title: finding.title, steps };
}

function faultlessPage(slide: Slide, context: Context): Page {
  const { check, layout, outline } = context;
  const topic = "Findings";
  if (!check?.done) return { topic, title: "Checking…", steps: () => waiting("No fault has been found so far.") };
  const failure = check.error ?? check.report.errors?.[0]?.message;
  if (failure) return { topic, title: "Not checked", steps: () => saying(failure) };
  const all = considered(slide, context);
  const system = outline.kind === "system";
  const open = all.filter(
    (name) => check.report.semantics?.[name]?.grade !== (system ? "synchronisable" : "realisable"),
  );
  const promise = system
    ? "they could under rendezvous, and every message can be received"
    : "the drawing allows, and never get stuck";
  const under = all.length === allSemantics.length ? "all four semantics" : and.format(all);
  const sentence =
    open.length > 0
      ? `No fault was found, but there is no proof under ${and.format(open)}.`
      : `Under ${under}, the peers send only what ${promise}.`;
  const claim = (): Scene => ({
    picture: layout.picture,
    words: [h("p", {}, sentence), h("p", { class: "muted" }, "Here is one of its runs.")],
  });
  return {
    topic,
    title: open.length > 0 ? "Undecided" : "Nothing goes wrong",
    steps: () => [claim, ...runSteps(context, "example", randomRun(slide.semantics ?? context.semantics))],
  };
}

/** With nothing to repair there is no slide, unless the author has given it a caption. */
export function repairPages(slide: Slide, context: Context): Page[] {
  const topic = "Repair";
  const semantics = considered(slide, context).find((name) => faultsUnder(context.check?.report, name).length > 0);
  if (!semantics || context.outline.kind === "system") {
    return slide.caption
      ? [
          {
            topic,
            title: topic,
            steps: () => saying(semantics ? "Only a choreography can be repaired." : "There is no finding to repair."),
          },
        ]
      : [];
  }
  const steps = (): Steps => {
    const repairs = context.props.repair(semantics);
    const offer = repairs?.offers?.[0];
    if (!repairs) return waiting("Looking for a repair…");
    return offer ? offerSteps(offer, context.outline.peers) : saying(repairs.error ?? "No repair was found.");
  };
  return [{ topic, title: `A repair for ${semantics}`, steps }];
}

function offerSteps(offer: Offer, peers: string[]): Steps {
  const { picture } = offer;
  const added = offer.added;
  const showing = (edges: number[], ...words: Scene["words"]): Scene => {
    const lit = { states: [], edges };
    return { picture, lit, tone: "accent", view: picture && closeUp(picture, lit), words };
  };
  const changed = offer.edges;
  const summary = (): Scene =>
    showing(
      changed,
      h(
        "p",
        {},
        offer.changes_traces
          ? `${offer.title}. This changes the traces.`
          : `With ${count(added.length, "more message")} it is realisable, and never gets stuck.`,
      ),
      h(
        "ul",
        { class: "slide-list" },
        ...added.slice(0, mostListed).map((message) => h("li", {}, ...messageWords(peers, message))),
      ),
      offer.reason && h("p", { class: "muted" }, offer.reason),
    );
  const additions = added.slice(0, mostAdditions).map((message) => (): Scene => {
    const own = changed.filter((edge) => carries(picture, edge, message));
    return showing(
      own.length > 0 ? own : changed,
      h("p", {}, ...messageWords(peers, message)),
      h("p", {}, message.reason),
    );
  });
  return [summary, ...additions];
}

function carries(
  picture: Picture | undefined,
  edge: number,
  { sender, receiver, label }: Offer["added"][number],
): boolean {
  return picture?.edges[edge]?.description.includes(`${sender} sends ${label} to ${receiver}`) ?? false;
}
