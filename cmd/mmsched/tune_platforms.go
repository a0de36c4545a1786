package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/taskio"
	"github.com/mmsched/toolkit/mmsched/tune"
)

type candidatesJSON struct {
	Found     bool            `json:"found"`
	Summary   string          `json:"summary"`
	Platforms []candidateJSON `json:"platforms"`
}

type candidateJSON struct {
	Name    string    `json:"name"`
	Speeds  []float64 `json:"speeds"`
	Verdict string    `json:"verdict"`
	Reason  string    `json:"reason"`
}

func newTunePlatformsCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "platforms FILE [PLATFORM]...",
		Short: "Find which platforms of a list suffice",
		Long: `Check the system on each platform, written as for --speeds, and on each one of
--list. With neither, it is checked on all the shipped chips.`,
		Example: `  mmsched tune platforms datasets/autopilot.yaml
  mmsched tune platforms datasets/autopilot.yaml rk3399 mt8173 1,1
  mmsched tune platforms tasks.csv --list chips.csv`,
		Args: cobra.MinimumNArgs(1),
	}
	in, analysis, asJSON := addSystemFlags(cmd), addAnalysisFlags(cmd), addJSONFlag(cmd)
	cmd.Flags().Lookup("speeds").Hidden = true
	list := cmd.Flags().String("list", "", "a `table` of platforms, with the columns platform, speed and optionally count")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if in.speeds.given() {
			return errors.New("the platforms come after the file; drop the word --speeds")
		}
		options, err := analysis.options()
		if err != nil {
			return err
		}
		platforms, err := namedPlatforms(args[1:], *list)
		if err != nil {
			return err
		}
		reading, err := in.inspect(cmd, args[0])
		if err != nil {
			return err
		}
		candidates, err := tune.Platforms(cmd.Context(), reading.System, platforms, options)
		if err != nil {
			return err
		}
		result := candidatesJSON{Summary: candidates.Summary()}
		for _, c := range candidates {
			result.Found = result.Found || c.Report.Verdict == mmsched.Proven
			result.Platforms = append(result.Platforms, candidateJSON{c.Name, c.Platform, c.Report.Verdict.Validity(), c.Report.Reason})
		}
		if *asJSON {
			err = printJSON(cmd, result)
		} else {
			fmt.Fprintf(cmd.OutOrStdout(), "%v\n\n%s\n", candidates.Frame(), result.Summary)
		}
		return unlessProven(result.Found, err)
	}
	return cmd
}

func namedPlatforms(names []string, list string) (platforms []mmsched.NamedPlatform, err error) {
	switch {
	case list != "":
		if platforms, err = taskio.ReadPlatforms(list); err != nil {
			return nil, err
		}
	case len(names) == 0:
		platforms = taskio.ShippedPlatforms()
	}
	for _, name := range names {
		platform, err := taskio.Platform(name)
		if err != nil {
			return nil, err
		}
		platforms = append(platforms, mmsched.NamedPlatform{Name: name, Platform: platform})
	}
	return platforms, nil
}
