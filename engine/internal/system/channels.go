package system

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/network"
)

// Channels gives the FIFO in which each letter waits. That is all in which the
// buffered semantics differ: a bag is the same as one FIFO for each message.
//
// Waiting messages are one list of letters, ordered by channel and then by age.
type Channels []int32

// ChannelsOf returns the channels of a semantics.
func ChannelsOf(a *Alphabet, semantics network.Semantics) Channels {
	channels := make(Channels, len(a.Letters))
	pairs := map[[2]int32]int32{}
	for letter := range channels {
		switch semantics {
		case network.P2P:
			pair := [2]int32{a.Sender[letter], a.Receiver[letter]}
			if _, known := pairs[pair]; !known {
				pairs[pair] = int32(len(pairs))
			}
			channels[letter] = pairs[pair]
		case network.Queue, network.Rendezvous:
			channels[letter] = a.Receiver[letter]
		case network.Mailbox:
			channels[letter] = int32(letter)
		}
	}
	return channels
}

// Overtakes reports whether a letter can be received before an older one that
// waits for the same peer.
func (c Channels) Overtakes(letter, older int32) bool {
	return c[letter] != c[older]
}

// AtFront reports whether waiting[i] is the oldest message of its channel.
func (c Channels) AtFront(waiting []int32, i int) bool {
	return i == 0 || c[waiting[i-1]] != c[waiting[i]]
}

// Load counts the messages in a letter's channel.
func (c Channels) Load(waiting []int32, letter int32) int {
	load := 0
	for _, other := range waiting {
		if c[other] == c[letter] {
			load++
		}
	}
	return load
}

// Put appends to into the waiting messages, with a letter added as the newest.
func (c Channels) Put(into, waiting []int32, letter int32) []int32 {
	place := len(waiting)
	for place > 0 && c[waiting[place-1]] > c[letter] {
		place--
	}
	return append(append(append(into, waiting[:place]...), letter), waiting[place:]...)
}

// Take appends to into the waiting messages, less the oldest copy of a letter.
func (c Channels) Take(into, waiting []int32, letter int32) []int32 {
	place := slices.Index(waiting, letter)
	return append(append(into, waiting[:place]...), waiting[place+1:]...)
}
