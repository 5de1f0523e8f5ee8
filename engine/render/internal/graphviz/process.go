package graphviz

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"os"
	"os/exec"
	"strings"
)

// A process is the parent's side of one worker.
type process struct {
	command   *exec.Cmd
	requests  *gob.Encoder
	answers   *gob.Decoder
	complaint bytes.Buffer
	// worked counts the bytes of all its answers.
	worked int
}

func startProcess() (*process, error) {
	program, err := os.Executable()
	if err != nil {
		return nil, err
	}
	p := &process{command: exec.Command(program)}
	p.command.Env = append(os.Environ(), workerVariable+"=1")
	p.command.Stderr = &p.complaint
	input, err := p.command.StdinPipe()
	if err != nil {
		return nil, err
	}
	output, err := p.command.StdoutPipe()
	if err != nil {
		return nil, err
	}
	p.requests, p.answers = gob.NewEncoder(input), gob.NewDecoder(output)
	return p, p.command.Start()
}

// layOut stops the process if it fails.
func (p *process) layOut(dot string) ([]byte, error) {
	var layout []byte
	err := p.requests.Encode([]byte(dot))
	if err == nil {
		err = p.answers.Decode(&layout)
	}
	if err != nil {
		p.stop()
		cause, _, _ := strings.Cut(p.complaint.String(), "\n")
		return nil, fmt.Errorf("the Graphviz worker stopped (%w) %s", err, cause)
	}
	p.worked += len(layout)
	return layout, nil
}

func (p *process) kill() {
	_ = p.command.Process.Kill() // fails only when it has ended already
}

func (p *process) stop() {
	p.kill()
	_ = p.command.Wait() // reports the kill
}
