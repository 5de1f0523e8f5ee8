package jsonfile

import (
	"encoding/json"
	"strconv"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// Paths lead no deeper than this, which is where the edges of a system's peer are.
const deepestPath = 4

// spans gives the start of each object and list by its path, such as "/edges/0".
type spans map[string]foreign.Span

// spansOf takes valid JSON.
func spansOf(text string) spans {
	found := spans{}
	found.walk(json.NewDecoder(strings.NewReader(text)), "", 0)
	return found
}

func (s spans) walk(decoder *json.Decoder, path string, depth int) {
	token, _ := decoder.Token()
	opener, nests := token.(json.Delim)
	if !nests {
		return
	}
	end := int(decoder.InputOffset())
	s[path] = foreign.Span{From: end - 1, To: end}
	for i := 0; decoder.More(); i++ {
		step := strconv.Itoa(i)
		if opener == '{' {
			key, _ := decoder.Token()
			step, _ = key.(string)
		}
		if depth < deepestPath {
			s.walk(decoder, path+"/"+strings.ToLower(step), depth+1)
		} else if decoder.Decode(new(json.RawMessage)) != nil {
			return
		}
	}
	_, _ = decoder.Token()
}

func (s spans) of(path, list string, index int) foreign.Span {
	return s[path+"/"+list+"/"+strconv.Itoa(index)]
}
