package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/protocol"
	"github.com/mmsched/toolkit/mmsched/sim"
)

const largestReplayFile = 256 << 20

func (f *simulateFlags) scenarioFromFile(cmd *cobra.Command) (sim.Scenario, error) {
	for _, name := range []string{"start", "request", "abort", "max-lag", "min-work", "seed"} {
		if cmd.Flags().Changed(name) {
			return sim.Scenario{}, fmt.Errorf("--replay takes the whole scenario from its file; drop --%s", name)
		}
	}
	source := cmd.InOrStdin()
	if f.replay != "-" {
		file, err := os.Open(f.replay)
		if err != nil {
			return sim.Scenario{}, err
		}
		defer func() { _ = file.Close() }() // only read
		source = file
	}
	scenario, err := readScenario(source)
	if err != nil {
		return scenario, fmt.Errorf("--replay %s: %w", f.replay, err)
	}
	if cmd.Flags().Changed("until") {
		scenario.Until = f.scenario.Until
	}
	// For requests that were written by hand; those of a witness have their plans.
	scenario.Protocol, err = protocol.Parse(*f.protocol)
	return scenario, err
}

// readScenario accepts the output of check --json, one witness of it, or a scenario.
func readScenario(source io.Reader) (sim.Scenario, error) {
	var scenario sim.Scenario
	text, err := io.ReadAll(io.LimitReader(source, largestReplayFile+1))
	if err != nil {
		return scenario, err
	}
	if len(text) > largestReplayFile {
		return scenario, fmt.Errorf("it is larger than %d MiB; give a file with only the witness", largestReplayFile>>20)
	}
	for {
		var layer struct {
			Verdict, Reason   string
			Witness, Scenario *json.RawMessage
		}
		if err := json.Unmarshal(text, &layer); err != nil {
			return scenario, fmt.Errorf("%w; give the output of 'check --json', a witness from it, or a scenario", err)
		}
		switch {
		case layer.Witness != nil:
			text = *layer.Witness
		case layer.Scenario != nil:
			text = *layer.Scenario
		case layer.Reason != "" && layer.Verdict == "":
			return scenario, errors.New("the witness is a necessary condition and has no scenario to play: " + layer.Reason)
		case layer.Verdict != "":
			return scenario, fmt.Errorf("the verdict is %q, and there is no witness to play", layer.Verdict)
		default:
			decoder := json.NewDecoder(bytes.NewReader(text))
			decoder.DisallowUnknownFields()
			if err := decoder.Decode(&scenario); err != nil {
				return scenario, fmt.Errorf("%w; docs/simulator.md lists the fields of a scenario", err)
			}
			return scenario, nil
		}
	}
}
