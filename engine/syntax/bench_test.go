package syntax

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkParse(b *testing.B) {
	for _, edges := range []int{20, 10_000, 100_000} {
		var chain strings.Builder
		for i := range edges {
			fmt.Fprintf(&chain, "s%d -> s%d: P%d -> P%d: m%d\n", i, i+1, i%8, (i+1)%8, i%5)
		}
		source := []byte(chain.String())
		b.Run(fmt.Sprint(edges), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if doc := Parse(source, Limits{}); len(doc.Drawings[0].Edges) != edges {
					b.Fatal(doc.Errors)
				}
			}
		})
	}
}
