package promela

import (
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// buffers are channels, or for a mailbox a counter for each message, which keeps no order.
type buffers struct {
	*system.Alphabet
	semantics network.Semantics
	names     []string
	of        []string // the buffer of each letter
}

func buffersOf(a *system.Alphabet, semantics network.Semantics) buffers {
	b := buffers{Alphabet: a, semantics: semantics}
	seen := map[string]bool{}
	for letter := range a.Letters {
		name := "to_" + peerName(a, a.Receiver[letter])
		if semantics == network.P2P {
			name = peerName(a, a.Sender[letter]) + "_" + name
		}
		if b.of = append(b.of, name); !seen[name] {
			seen[name], b.names = true, append(b.names, name)
		}
	}
	return b
}

func (b buffers) declare() (lines []string) {
	switch b.semantics {
	case network.Rendezvous:
		return []string{"/* Nothing waits in a buffer. */"}
	case network.Mailbox:
		lines = append(lines, "/* How many copies of each message wait, and how many messages in each mailbox */")
		for letter, message := range b.Letters {
			lines = append(lines, fmt.Sprintf("byte %s; %s", b.letterName(int32(letter)), comment(message.String())))
		}
		for _, name := range b.names {
			lines = append(lines, "byte "+name+";")
		}
	default:
		for letter, message := range b.Letters {
			lines = append(lines, fmt.Sprintf("#define %s %d %s", b.letterName(int32(letter)), letter+1, comment(message.String())))
		}
		lines = append(lines, "")
		for _, name := range b.names {
			lines = append(lines, fmt.Sprintf("chan %s = [SIZE] of { %s };", name, typeFor(len(b.Letters))))
		}
	}
	return lines
}

func (b buffers) send(letter int32) rule {
	buffer, message := b.of[letter], b.letterName(letter)
	if b.semantics == network.Mailbox {
		return rule{buffer + " < SIZE", []string{buffer + "++; " + message + "++;"}}
	}
	return rule{"nfull(" + buffer + ")", []string{buffer + "!" + message + ";"}}
}

func (b buffers) receive(letter int32) rule {
	buffer, message := b.of[letter], b.letterName(letter)
	if b.semantics == network.Mailbox {
		return rule{message + " > 0", []string{buffer + "--; " + message + "--;"}}
	}
	return rule{buffer + "?[" + message + "]", []string{buffer + "?" + message + ";"}}
}

func (b buffers) letterName(letter int32) string {
	return identifier("m", int(letter), b.Letters[letter].Label)
}
