package logfile

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

const (
	header = "conversation,sender,receiver,label\n"
	object = `{"conversation":"1","sender":"A","receiver":"B","label":"x"}` + "\n"
)

// readAll gives each record, warning and error, as "line:values" or "line:column: message".
func readAll(log io.Reader, options Options) string {
	var got []string
	options.LongestLine = cmp.Or(options.LongestLine, 200)
	options.Warn = func(p Problem) { got = append(got, fmt.Sprint(p.Line, ":", p.Code)) }
	for r := NewReader(log, options); ; {
		record, err := r.Next()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				got = append(got, err.Error())
			}
			return strings.Join(got, " ")
		}
		got = append(got, fmt.Sprintf("%d:%s", record.Line, record.Values))
	}
}

func TestFormsOfALog(t *testing.T) {
	for log, want := range map[string]string{
		"Label; TO ;time;From;Conversation ID\nx, y;B;9:00;A;1":                                                         "2:[1 A B x, y ]",
		"sep=|\nExport, of today\n\ncase|src|dst|msg|\n1|A|B|x|\n||||\n# a remark":                                      "5:[1 A B x ]",
		"conversation\tnote\tsender\treceiver\tlabel\n#1\t\tA\tB\t\"x\"\t":                                              "2:[#1 A B x ]",
		header + `1, "A" ,B,"say ""hi"", twice"` + "\n2,A,B,5\" disk":                                                   `2:[1 A B say "hi", twice ] 3:[2 A B 5" disk ]`,
		header + "1,A,B,\"two\r\n\r\nlines\"\n\ufeff" + header + "2,A,B,x\x1a":                                          "2:[1 A B two\n\nlines ] 6:[2 A B x ]",
		"id,conversation,from,sender,to,label,message,event\n0,1,X,A,B,x,y,recv":                                        "2:[1 A B x recv]",
		"id,from,to,event\n1,A,B,receive":                                                                               "1:guessed-field 1:guessed-field 2:[1 A B receive ]",
		"// a remark\n" + object + "```\n \n" + strings.ToUpper(object):                                                 "2:[1 A B x ] 5:[1 A B X ]",
		` { "traceId" : 12345678901234567890123 , "x":{"label":["}\""]}, "fr\u006fm":"A","to":"\u00e9\n","label":true}`: "1:[12345678901234567890123 A é\n true ]",
		object + `{"event":"receive",` + object[1:]:                                                                     "1:[1 A B x ] 2:[1 A B x receive]",
	} {
		if got := readAll(strings.NewReader(log), Options{}); got != want {
			t.Errorf("%q\n got %q\nwant %q", log, got, want)
		}
	}
}

func TestNamedFields(t *testing.T) {
	options := Options{Names: [Roles]string{Conversation: "meta.order.id", Label: "event"}}
	for _, log := range []string{
		"\n" + `{"conversation":0,"meta":{"id":0,"order":{"id":1}},"from":"A","to":"B","event":"x"}`,
		"conversation,meta.order.id,from,to,Event\n0,1,A,B,x",
	} {
		if got := readAll(strings.NewReader(log), options); got != "2:[1 A B x ]" {
			t.Errorf("%q gave %q", log, got)
		}
	}
}

func TestABadLogNamesItsPlaceAndCause(t *testing.T) {
	for log, want := range map[string]string{
		"1,A,B,x\n2,A,B,x":                        `1:1: expected a JSON object, or a CSV header such as`,
		"Title\norder;sender;receiver;label\n":    `2:1: there is no field "conversation" among ["order", "sender", "receiver", "label"]`,
		"1,A,B,x\n" + header:                      "1:1: this row stands above the header",
		object[20:] + object:                      "1:1: expected a JSON object, found",
		"session,trace,from,to,label":             `1:1: both "session" and "trace" could be the conversation`,
		header + "1,A,B,x, y":                     "2:1: the row has 5 fields and the header has 4",
		header + "1;A;B;x":                        "2:1: the row ends before the field",
		header + "1,A,B,\"x\n2,A,B,x\n":           "2:1: a quote opens a field here, and none closes it",
		header + "\"" + strings.Repeat("\n", 300): "2:1: a quote opens a field here, and none closes it within the limit of 200 bytes",
		header + `1,A,B,"x"y`:                     "2:1: field 4 goes on after its closing quote",
		header + strings.Repeat("x", 201):         "2:1: the line is longer than the limit of 200 bytes",
		header + "1,A,B,é\n1,A,B,\xe9":            "3:1: some lines are UTF-8 and others are not",
		"PK\x03\x04\x14\x00":                      "1:1: this is a binary file",
		"\x1f\x8b\x08\x00":                        "1:1: the file is compressed",
		"\xff\xfea\x00\n\x00b":                    "2:1: the file is UTF-16, but is damaged or cut short",
		"[\n" + object + "]":                      "1:1: this is a JSON array",
		object + object[:30]:                      "2:1: the object does not end on this line",
		object + `{"é":1,}`:                       "2:8: the line is not JSON",
		` {“conversation”:1}`:                     "1:3: the line is not JSON, which takes straight double quotes",
		object + "INFO started":                   `2:1: expected a JSON object, found "INFO started"`,
		object + `{"conversation":1,"from":"A"}`:  `2:1: there is no field "sender" among ["conversation", "from"]`,
		object + `{"label":"y",` + object[1:]:     `2:1: the field "label" is there twice`,
		strings.Replace(object, `"x"`, "{}", 1):   `1:1: the field "label" is neither text nor a number`,
	} {
		if got := readAll(strings.NewReader(log), Options{}); !strings.Contains(got, want) {
			t.Errorf("%q\n got %q\nwant %q", log, got, want)
		}
	}
}

func TestAFailedReadGivesNoHalfLine(t *testing.T) {
	log := io.MultiReader(strings.NewReader(header+"1,A,B,x\n1,A,B,ha"), iotest.ErrReader(errors.New("unplugged")))
	if got := readAll(log, Options{}); got != "2:[1 A B x ] 3:1: unplugged" {
		t.Error(got)
	}
}

func TestEncodingsAndLineEnds(t *testing.T) {
	for name, saved := range map[string]encoding.Encoding{
		"UTF-8": unicode.UTF8, "UTF-8 with a mark": unicode.UTF8BOM, "Windows-1252": charmap.Windows1252,
		"UTF-16LE": unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), "bare UTF-16BE": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		want := "2:[1 A B x ] 4:[1 A B é€ ]"
		if saved == charmap.Windows1252 {
			want = "2:[1 A B x ] 4:guessed-encoding 4:[1 A B é€ ]"
		}
		for _, log := range []string{header + "1,A,B,x\n\n1,A,B,é€\n", "\n" + object + "\n" + strings.Replace(object[:len(object)-1], "x", "é€", 1)} {
			for _, end := range []string{"\n", "\r\n", "\r"} {
				text, err := saved.NewEncoder().String(strings.ReplaceAll(log, "\n", end))
				for _, r := range []io.Reader{strings.NewReader(text), iotest.OneByteReader(strings.NewReader(text))} {
					if got := readAll(r, Options{}); got != want || err != nil {
						t.Errorf("%s, %q: got %q, %v", name, text, got, err)
					}
				}
			}
		}
	}
}
