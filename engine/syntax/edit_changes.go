package syntax

import "strings"

func applyChanges(text string, changes []Change) string {
	var out strings.Builder
	copied := 0
	for _, change := range changes {
		out.WriteString(text[copied:change.Start])
		out.WriteString(change.Insert)
		copied = change.End
	}
	out.WriteString(text[copied:])
	return out.String()
}

// compose returns the changes that do first and then second, where first led to
// the text between. Changes that touch become one.
func compose(first, second []Change, between string) []Change {
	var composed []Change
	// grown is by how much the changes taken from first have lengthened the text.
	grown := 0
	for len(first)+len(second) > 0 {
		// Take a stretch of the text between, for as long as either list goes on in it.
		start := len(between)
		if len(first) > 0 {
			start = first[0].Start + grown
		}
		if len(second) > 0 {
			start = min(start, second[0].Start)
		}
		change, end := Change{Start: start - grown}, start
		var inside []Change
		for {
			if len(first) > 0 && first[0].Start+grown <= end {
				grown += len(first[0].Insert) - (first[0].End - first[0].Start)
				end, first = max(end, first[0].End+grown), first[1:]
			} else if len(second) > 0 && second[0].Start <= end {
				inside = append(inside, Change{second[0].Start - start, second[0].End - start, second[0].Insert})
				end, second = max(end, second[0].End), second[1:]
			} else {
				break
			}
		}
		change.End, change.Insert = end-grown, applyChanges(between[start:end], inside)
		if change.Start < change.End || change.Insert != "" {
			composed = append(composed, change)
		}
	}
	return composed
}
