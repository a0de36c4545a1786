package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/taskio"
)

func init() { commands = append(commands, newGenerateCommand) }

type generateFlags struct {
	*specFlags
	cmd              *cobra.Command
	speeds           *speedsFlag
	processors, sets countFlag
	lambda, ratio    float64
	out              string
	asJSON           *bool
}

func newGenerateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "generate",
		Short: "Draw a random task set or multi-mode system",
		Long: `Draw a random task set or multi-mode system, and print it as a task table.

The same flags give the same tasks. A table has no place for the speeds: use --json,
or --out with a YAML, JSON or xlsx file, to keep them.`,
		Example: `  mmsched generate --speeds 1,1,2 --tasks 8 --load 0.6 > tasks.csv
  mmsched generate --speeds rk3399 --modes 3 --periods automotive --out system.yaml
  mmsched generate --processors 8 --ratio 4 --sets 100 --out set.json`,
		Args: cobra.NoArgs,
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	g := &generateFlags{cmd: cmd, speeds: addSpeedsFlag(cmd), sets: 1}
	flags.Var(&g.processors, "processors", "processors of a platform to make instead, by default identical")
	flags.Float64Var(&g.lambda, "lambda", 0, "give them speeds in geometric progression with this `lambda`")
	flags.Float64Var(&g.ratio, "ratio", 0, "give them random speeds from 1 to this `ratio`")
	g.specFlags = addSpecFlags(cmd)
	g.Tasks = 10
	flags.Var((*countFlag)(&g.Tasks), "tasks", "tasks of a mode")
	flags.Float64Var(&g.Load, "load", 0.5, "a mode's utilization, as a `share` of the total speed")
	flags.Float64Var(&g.Utilization, "utilization", 0, "a mode's `utilization` itself, in place of --load")
	g.addSystemFlags(cmd, 1)
	flags.StringVar(&g.out, "out", "", "`file` to write: .csv, .yaml, .json, .xlsx, .md or .tex")
	flags.Var(&g.sets, "sets", "files to write, each with its number added to the name of --out")
	g.asJSON = addJSONFlag(cmd)
	for _, exclusive := range [][]string{{"speeds", "processors"}, {"speeds", "lambda", "ratio"}, {"load", "utilization"}, {"out", "json"}} {
		cmd.MarkFlagsMutuallyExclusive(exclusive...)
	}
	cmd.RunE = func(*cobra.Command, []string) error { return g.run() }
	return cmd
}

func (g *generateFlags) run() error {
	spec, err := g.spec()
	switch changed := g.cmd.Flags().Changed; {
	case err != nil:
		return err
	case g.sets > 1 && g.out == "":
		return fmt.Errorf("%d sets need as many files; give --out", g.sets)
	case spec.Modes == 1 && (changed("enablement") || changed("independent")):
		return errors.New("--enablement and --independent are about mode changes; give --modes 2 or more")
	case changed("utilization") && spec.Utilization == 0:
		return errors.New("--utilization is 0; give a number above 0")
	case changed("utilization"):
		spec.Load = 0
	}
	rng := gen.Seed(g.seed)
	for set := range int(g.sets) {
		platform, err := g.platform(rng)
		if err != nil {
			return err
		}
		system, err := gen.System(rng, platform, spec)
		if err != nil {
			return err
		}
		if g.out == "" {
			return printSystem(g.cmd, system, *g.asJSON)
		}
		if !slices.Contains([]string{".yaml", ".yml", ".json", ".xlsx"}, strings.ToLower(filepath.Ext(g.out))) {
			system = withoutPlatform(g.cmd, g.path(set), system)
		}
		if err := errors.Join(taskio.Write(g.path(set), system), g.cmd.Context().Err()); err != nil {
			return err
		}
	}
	return nil
}

func (g *generateFlags) platform(rng *rand.Rand) (mmsched.Platform, error) {
	switch changed, processors := g.cmd.Flags().Changed, int(g.processors); {
	case processors == 0 && (changed("lambda") || changed("ratio")):
		return nil, errors.New("--lambda and --ratio need a number of processors; give --processors")
	case processors == 0:
		return g.speeds.platform()
	case changed("ratio"):
		return gen.Platform(rng, processors, g.ratio)
	case changed("lambda"):
		return gen.Geometric(processors, g.lambda)
	default:
		return gen.Geometric(processors, float64(processors-1))
	}
}

// path numbers the files so that they sort.
func (g *generateFlags) path(set int) string {
	if g.sets == 1 {
		return g.out
	}
	extension := filepath.Ext(g.out)
	return fmt.Sprintf("%s-%0*d%s", strings.TrimSuffix(g.out, extension), len(strconv.Itoa(int(g.sets))), set+1, extension)
}

// printSystem prints a file that the other commands read.
func printSystem(cmd *cobra.Command, system mmsched.System, asJSON bool) error {
	format := "json"
	if !asJSON {
		format, system = "csv", withoutPlatform(cmd, "the table", system)
	}
	text, err := taskio.Marshal(system, format)
	if err != nil {
		return err
	}
	if _, err := cmd.OutOrStdout().Write(text); err != nil {
		return failure{err}
	}
	return nil
}

// withoutPlatform readies a system for a table, and tells the speeds unless they
// were given.
func withoutPlatform(cmd *cobra.Command, table string, system mmsched.System) mmsched.System {
	if !cmd.Flags().Changed("speeds") {
		speeds := strings.Fields(strings.Trim(fmt.Sprint(system.Platform), "[]"))
		fmt.Fprintf(cmd.ErrOrStderr(), "%s is for --speeds %s\n", table, strings.Join(speeds, ","))
	}
	system.Platform = nil
	return system
}
