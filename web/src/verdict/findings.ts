import type { Definition, Semantics, Verdict, Verdicts, Warning } from "../analysis/messages";
import { sentence } from "../sync/api";
import type { Finding } from "./finding";
import { isStranded } from "./grade";

const causes: Record<string, string> = {
  "two-deciders": "Two peers decide at once",
  "uninformed-peer": "A peer is not told which branch was taken",
  "untold-turn": "A sender is not told that its turn has come",
  overtaking: "One message overtakes another",
  "never-received": "A message is never received",
  deadlock: "A peer waits for ever",
  "unready-receiver": "A message is sent before its receiver is ready",
  "runs-ahead": "A peer goes on while a message waits for it",
  "unused-history": "A peer has a history that rendezvous never uses",
};

const warningTitles: Record<string, string> = {
  "stranded-token": "A token is stranded at a join",
  "unreachable-state": "A state cannot be reached",
  "dead-join": "A join can never fire",
  "token-collision": "Tokens collide",
  "draft-edge": "An edge has no message yet",
  "undrawn-peer": "A peer has no machine yet",
};

/** The faults under one semantics. That of `implementable` is left out, as it follows from the other two. */
export function faultsOf(verdicts: Verdicts, semantics: Semantics): Finding[] {
  const questions: [Verdict | undefined, string, string][] = [
    [verdicts.realisable, "realisable", "A run leaves the choreography"],
    [verdicts.synchronisable, "synchronisable", "A run does what rendezvous cannot"],
    [verdicts.stuck_free, "stuck_free", "A run gets stuck"],
  ];
  return questions.flatMap(([verdict, question, title]) =>
    verdict?.answer === "no"
      ? {
          ...findingOf(verdict, question, title, semantics),
          under: verdicts.synchronisable ? undefined : semantics,
          tone: verdicts.grade === "reordered" ? "remark" : "fault",
        }
      : [],
  );
}

/** Shows why a peer system is not choreography-defined. */
export function unusedFinding(verdict: Definition): Finding {
  const finding = findingOf(verdict, "choreography_defined", "Not choreography-defined", "rendezvous");
  return { ...finding, history: verdict.history };
}

function findingOf(verdict: Verdict, question: string, title: string, semantics: Semantics): Finding {
  return {
    key: title,
    code: verdict.cause ?? question,
    tone: "remark",
    title: causes[verdict.cause ?? ""] ?? title,
    sentence: verdict.spans ?? [{ text: verdict.reason }],
    parts: { edges: verdict.edges ?? [], states: [], peer: verdict.peer },
    run: verdict.run && { semantics, events: verdict.run },
  };
}

export function warningFinding(warning: Warning, index: number): Finding {
  return {
    key: `${warning.code} ${index}`,
    code: warning.code,
    tone: isStranded(warning) ? "fault" : "remark",
    title: warningTitles[warning.code] ?? "Warning",
    sentence: [{ text: sentence(warning.message) }],
    parts: { edges: warning.edges ?? [], states: warning.states ?? [], peer: warning.peer },
    run: warning.run && { semantics: "rendezvous", events: warning.run },
  };
}
