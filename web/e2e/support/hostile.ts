/** Texts that mean something to HTML, Markdown, GitHub or Mermaid. None has a line break. */
export const hostile = [
  "</script><img src=x onerror=alert(1)>",
  "</title></style><!-- &amp; -->",
  "``` `a` ~~~",
  "**b** _i_ [a](http://x.test) ![i](x)",
  "@team #12 :smile: www.x.test $$x$$",
  "a;b #35; %% c",
  "%%{init: {'theme': 'dark'}}%%",
  "end",
  "wrap: x->>y: z<br>w",
  "style a:#f00; classDef b:#0f0;",
  'ﬂ°°60¶ß \\ | "q"',
  "1.",
];

/** A choreography with that text for its title, a peer, a state and the labels, and a fault that names them. */
export function hostileFile(text: string): string {
  const [name, other] = [JSON.stringify(text), JSON.stringify(`${text} 2`)];
  return [
    `choreography ${name}`,
    `${name} -> b: A -> ${name}: ${name}`,
    `b -> c: ${name} -> A: ${other}`,
    `b -> d: A -> ${name}: ${other}`,
    `state ${other}`,
    "",
  ].join("\n");
}
