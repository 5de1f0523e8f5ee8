package explain

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// WrongSend explains the send by which a run leaves the traces.
func WrongSend(sys *system.System, traces *automaton.Automaton, run []system.Step) Finding {
	return read(sys, traces, run).wrongSend()
}

func (r *reading) wrongSend() Finding {
	end := len(r.states) - 1
	wrong := r.trace[end]
	peer := r.sys.Sender[wrong]

	for i := end - 1; i > r.lastSend(peer, end); i-- {
		if r.traces.Next(r.states[i], wrong) != automaton.None && !r.hasReceived(peer, i) {
			return r.race(wrong, r.trace[i])
		}
	}
	if early, older, found := r.overtaken(peer); found {
		return r.say(Overtaking, "{r} can receive {m} before {m}, which was sent first, and then send {m}. One message overtakes the other.",
			early, early, older, wrong)
	}
	unseen := func(letter int32) bool { return !r.sys.Involves(letter, peer) }
	if path, found := r.pathTo(r.states[end], wrong, unseen); found {
		awaited := path[len(path)-1]
		return r.say(UntoldTurn, "{s} can send {m} before {s} has sent {m}. Nothing tells {s} that its turn has come.",
			wrong, wrong, awaited, awaited, wrong)
	}
	if taken, found := r.missedChoice(end); found && unseen(taken) {
		return r.say(UninformedPeer, "{s} can send {m} after {s} has chosen {m}. Nothing tells {s} which branch was taken.",
			wrong, wrong, taken, taken, wrong)
	}
	if end == 0 {
		return r.say(UntoldTurn, "{s} can send {m} at once. Nothing tells {s} that its turn has not come.", wrong, wrong, wrong)
	}
	last := r.trace[end-1]
	return r.say(UninformedPeer, "{s} can send {m} after {s} has sent {m}, where the choreography does not allow it. Nothing tells {s} how far the others are.",
		wrong, wrong, last, last, wrong)
}

// hasReceived reports whether a peer has received any message of trace[from:].
func (r *reading) hasReceived(peer int32, from int) bool {
	sent, earlier := 0, map[int32]int{}
	for _, step := range r.run {
		letter := system.LetterOf(step)
		switch {
		case system.IsSend(step) && sent < from:
			sent++
			earlier[letter]++
		case r.sys.Receiver[letter] != peer:
		case r.sys.Semantics == network.Rendezvous:
			return true
		case !system.IsSend(step):
			if earlier[letter]--; earlier[letter] < 0 {
				return true
			}
		}
	}
	return false
}

// race explains a send that was allowed until another peer sent first.
func (r *reading) race(wrong, first int32) Finding {
	fault := r.say(TwoDeciders, "{s} can send {m} after {s} has sent {m}.", wrong, wrong, first, first)
	switch {
	case r.sys.Receiver[first] == r.sys.Sender[wrong]:
		return fault.then(r.say("", "{s} and {s} both decide here, each before it hears from the other.", first, wrong))
	case r.sys.Receiver[wrong] == r.sys.Sender[first]:
		return fault.then(r.say("", "Nothing tells {s} that {s} has stopped waiting.", wrong, first))
	default:
		return fault.then(r.say("", "Nothing tells {s} that {s} has already decided.", wrong, first))
	}
}

// Stuck explains a run that ends with a letter that is never received or, for
// None, with peers that wait for each other.
func Stuck(sys *system.System, traces *automaton.Automaton, run []system.Step, letter int32) Finding {
	r := read(sys, traces, run)
	state, _ := sys.Replay(run)
	if letter == automaton.None {
		return r.deadlock(state)
	}
	peer := sys.Receiver[letter]
	if early, older, found := r.overtaken(peer); found {
		return r.say(Overtaking, "{r} can receive {m} before {m}, which was sent first. Then {m} is never received.",
			early, early, older, letter)
	}
	fault := r.say(NeverReceived, "{s} can send {m}, which {r} never receives.", letter, letter, letter)
	moves := sys.Locals[peer].Moves(state[peer])
	if len(moves) == 0 {
		return fault.then(r.say("", "{r} has already finished.", letter))
	}
	expected := moves[0].Letter
	switch {
	case sys.Sender[expected] == peer:
		return fault.then(r.say("", "{r} has gone on without it.", letter))
	case !sys.Channels.Overtakes(expected, letter):
		return fault.then(r.say("", "It stays at the front of the queue while {r} waits for {m}.", letter, expected))
	default:
		return fault.then(r.say("", "{r} waits for {m} instead.", letter, expected))
	}
}

func (r *reading) deadlock(state system.State) Finding {
	unfinished := r.sys.Unfinished(state)
	for _, peer := range unfinished {
		moves := r.sys.Locals[peer].Moves(state[peer])
		if len(moves) == 0 {
			continue
		}
		letter := moves[0].Letter
		if r.sys.Sender[letter] == peer {
			return r.say(Deadlock, "{s} can be left waiting to send {m}, which {r} is never ready to receive.", letter, letter, letter)
		}
		return r.say(Deadlock, "{r} can be left waiting for {m}, which {s} never sends.", letter, letter, letter)
	}
	// A peer with nothing left to do may not stop if the others then go on for ever.
	last := r.trace[len(r.trace)-1]
	return r.say(Deadlock, "Everyone can halt after {s} has sent {m}.", last, last).
		then(Finding{Spans: []Span{{Text: "After what " + r.sys.Peers[unfinished[0]] + " has seen, the choreography never ends."}}})
}

// Unexplained explains a run after which no single trace fits all histories.
func Unexplained(sys *system.System, traces *automaton.Automaton, run []system.Step) Finding {
	r := read(sys, traces, run)
	last := run[len(run)-1]
	letter, peer := system.LetterOf(last), sys.Actor(last)
	const misfit = "No single trace then fits what the peers have seen."
	if early, older, found := r.overtaken(peer); found {
		return r.say(Overtaking, "{r} can receive {m} before {m}, which was sent first. "+misfit, early, early, older)
	}
	if system.IsSend(last) && len(r.states) == len(r.trace) {
		return r.wrongSend().then(r.say("", misfit))
	}
	for _, step := range slices.Backward(run) {
		other := system.LetterOf(step)
		if system.IsSend(step) && sys.Sender[other] != sys.Sender[letter] {
			return r.say(TwoDeciders, "{s} can send {m} while {s} sends {m}, neither waiting for the other. "+misfit,
				letter, letter, other, other)
		}
	}
	return r.say(UninformedPeer, "{r} can receive {m} out of turn. "+misfit, letter, letter)
}
