package notebook

import "strings"

// Recorder gathers the outputs of a running cell. Its zero value is ready.
type Recorder struct {
	outputs []Output
	shown   map[string]int // where each display id is in outputs
}

// Add records an output, in place of an earlier one with the same display id.
func (r *Recorder) Add(output Output) {
	if at, ok := r.shown[output.DisplayID]; ok {
		r.outputs[at] = output
		return
	}
	if output.DisplayID != "" {
		if r.shown == nil {
			r.shown = map[string]int{}
		}
		r.shown[output.DisplayID] = len(r.outputs)
	}
	r.outputs = append(r.outputs, output)
}

// Outputs returns what a reader sees once the cell has ended.
func (r *Recorder) Outputs() []Output { return settle(r.outputs) }

// settle removes the effects of timing from outputs: between two displays
// there is one piece of standard output and then one of standard error, and a
// line that was redrawn after a carriage return has its last state.
func settle(outputs []Output) []Output {
	settled := []Output{}
	var stdout, stderr strings.Builder
	streams := map[string]*strings.Builder{Stdout: &stdout, Stderr: &stderr}
	flush := func() {
		for _, name := range []string{Stdout, Stderr} {
			if text := lastStates(streams[name].String()); text != "" {
				settled = append(settled, NewStream(name, text))
			}
			streams[name].Reset()
		}
	}
	for _, output := range outputs {
		if stream := streams[output.Name]; output.Type == Stream && stream != nil {
			stream.WriteString(string(output.Text))
			continue
		}
		flush()
		output.DisplayID = ""
		settled = append(settled, output)
	}
	flush()
	return settled
}

func lastStates(text string) string {
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		line = strings.TrimRight(line, "\r")
		lines[i] = line[strings.LastIndexByte(line, '\r')+1:]
	}
	return strings.Join(lines, "\n")
}
