package mermaid

import "testing"

func TestText(t *testing.T) {
	for text, want := range map[string]string{
		"place order (id, sum)": "place order (id, sum)",
		"order_id re-sent":      "order_id re-sent",
		"注文 → 🙂":                "注文 → 🙂",
		"":                      "#32;",
		" a ":                   "#32;a#32;",
		"_a_":                   "#95;a#95;",
		"a;b #1":                "a#59;b #35;1",
		"<b>&":                  "#60;b#62;#38;",
		"wrap: %%{x}%%":         "wrap#58; #37;#37;#123;x#125;#37;#37;",
		"```\n$$":               "#96;#96;#96;<br>#36;#36;",
		"ﬂ°°60¶ß":               "#64258;#176;#176;60#182;ß",
		"a\x1b\u2028b":          "a\uFFFD#8232;b",
	} {
		if got := Text(text); got != want {
			t.Errorf("Text(%q) = %q, want %q", text, got, want)
		}
	}
}
