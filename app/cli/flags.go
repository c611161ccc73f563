package cli

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/nullstep-go/nullstep/app/internal/run"
	"github.com/nullstep-go/nullstep/solver"
)

// practicalMode is the --method that tunes itself, for users' own problems.
const practicalMode = "practical"

// registerLimits adds the flags that every command that solves has, after its own --tol.
func registerLimits(cmd *cobra.Command, maxIterations *int, timeLimit *time.Duration, asJSON *bool) {
	cmd.Flags().IntVar(maxIterations, "max-iter", solver.DefaultMaxIterations, "limit on outer steps")
	cmd.Flags().DurationVar(timeLimit, "time-limit", 0, "limit on time, such as 10s (default: none)")
	cmd.Flags().BoolVar(asJSON, "json", false, "print the result as JSON")
}

// checkLimits refuses a zero that the user typed, which the solver would take for "default".
func checkLimits(tol float64, maxIterations int) error {
	return cmp.Or(positive("tol", tol), positive("max-iter", float64(maxIterations)))
}

func positive(flag string, value float64) error { return inRange(flag, value, math.Inf(1)) }

func inRange(flag string, value, below float64) error {
	switch {
	case value > 0 && value < below:
		return nil
	case math.IsInf(below, 1):
		return fmt.Errorf("--%s is %g; it must be positive and finite", flag, value)
	}
	return fmt.Errorf("--%s is %g; it must lie strictly between 0 and %g", flag, value, below)
}

// printedMethod returns one of the named methods with its defaults, or nil for the practical mode.
func printedMethod(name string, offered ...string) (solver.Method, error) {
	if name == practicalMode {
		return nil, nil
	}
	if !slices.Contains(offered, name) {
		last := len(offered) - 1
		return nil, fmt.Errorf("--method is %q; it must be %s or %s", name, strings.Join(append([]string{practicalMode}, offered[:last]...), ", "), offered[last])
	}
	return run.Spec{Method: name}.Build(solver.Problem{})
}

// takes requires exactly the named arguments.
func takes(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < len(names) {
			return fmt.Errorf("%s is missing; the usage is: %s", names[len(args)], cmd.UseLine())
		}
		if len(args) > len(names) {
			return fmt.Errorf("%q is one argument too many; the usage is: %s", args[len(names)], cmd.UseLine())
		}
		return nil
	}
}

// takesAndOneMore requires the named arguments, and allows another.
func takesAndOneMore(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) > len(names) {
			return takes(append(names, "")...)(cmd, args)
		}
		return takes(names...)(cmd, args)
	}
}

// valueRules say in plain words what a flag of each type takes.
var valueRules = map[string]string{
	"float64":      "a number with a decimal point, such as 0.3 or 1e-6",
	"float64Slice": "numbers with commas between, such as 1,8.5",
	"int":          "a whole number, written out, such as 100000",
	"uint64":       "a whole number from 0 up",
	"intSlice":     "whole numbers with commas between, such as 100,500",
	"duration":     "a time with its unit, such as 10s or 2m",
	"bool":         "true or false, or have no value",
}

func explainFlag(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		if rule := valueRules[invalid.GetFlag().Value.Type()]; rule != "" {
			return fmt.Errorf("--%s is %.40q; it must be %s", invalid.GetFlag().Name, invalid.GetValue(), rule)
		}
	}
	return fmt.Errorf("%w; see %s --help", err, cmd.CommandPath())
}
