package report

import (
	"strings"

	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A rule is a kind of result. Its id is a grade, a problem's code, or one of these.
type rule struct{ title, help string }

const (
	unimplementableRule = "unimplementable"
	sequenceRule        = "sequence-condition"
	choiceRule          = "choice-condition"
	invalidRule         = "invalid-file"
)

const repairAdvice = ` Run "quadrille report" to step through the run, and "quadrille repair" to add the messages that mend it.`

var rules = map[string]rule{
	string(verify.Unrealisable): {"A run leaves the choreography",
		"Peers that each keep to their own part can send a sequence of messages that the choreography does not have." + repairAdvice},
	string(verify.Reordered): {"Only the order differs",
		"Unrelated messages can be sent in another order than the one drawn, though no peer can tell. Draw them in parallel, or accept it with --allow-reordering."},
	string(verify.Unsynchronisable): {"A run does what rendezvous cannot",
		"With buffers the peers can do something that they cannot do when every message is received at once."},
	string(verify.Stuck): {"A run gets stuck",
		"A message can be sent that is never received, or a peer can wait for a message that never comes."},
	unimplementableRule: {"More than the order differs",
		"No single trace of the choreography explains what all the peers have seen." + repairAdvice},
	string(verify.Undecided): {"The check could not decide",
		"No proof applies, and the search found no fault within its limits. Raise --timeout or --memory."},
	sequenceRule: {"The sequence condition fails",
		"A message is sent by a peer that takes no part in the message before it. This often causes a fault, but the grade does not rest on it."},
	choiceRule: {"The choice condition fails",
		"The branches of a choice are started by different peers. This often causes a fault, but the grade does not rest on it."},
	verify.StrandedToken: {"A token is stranded at a join",
		"A run of the drawing itself ends while a join still waits for one of its branches."},
	verify.TokenCollision: {"Tokens collide",
		"A token can arrive on a state that still has one. To wait for both branches, use a join."},
	verify.DeadJoin:         {"A join can never fire", "Its sources never have a token at the same time."},
	verify.UnreachableState: {"A state cannot be reached", "No run leads to it from the initial state."},
	invalidRule:             {"The file cannot be checked", "It has an error, or is past a limit."},
}

// ruleOf words a code that has no rule of its own.
func ruleOf(id string) rule {
	if known, found := rules[id]; found {
		return known
	}
	return rule{"Warning: " + strings.ReplaceAll(id, "-", " "), "A remark on the file, which leaves the grades standing."}
}
