package cli

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/bench"
	"github.com/nullstep-go/nullstep/app/internal/chart"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
)

type benchFlags struct {
	config                    bench.Config
	full, json, csv, markdown bool
	out                       string
}

func benchCommand() *cobra.Command {
	var f benchFlags
	cmd := &cobra.Command{
		Use:   "bench",
		Short: "Regenerate the paper's Tables 1 to 6",
		Long:  "Regenerate the paper's Tables 1 to 6. With no flags it takes about a minute. Ctrl-C prints what is finished.",
		Example: `  nullstep bench
  nullstep bench --full --out results
  nullstep bench --family minus-e,four-op --sizes 100,500 --json`,
		Args: takes(),
		RunE: func(cmd *cobra.Command, _ []string) error { return f.run(cmd) },
	}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.IntSliceVar(&f.config.Sizes, "sizes", nil, "values of n (default 100,500,1000,2000,6000; up to 2000 for minus-e and four-op)")
	flags.IntVar(&f.config.Instances, "instances", 0, "instances at each size (default: 100 at small sizes, down to 3 at large ones)")
	flags.BoolVar(&f.full, "full", false, "the paper's 100 instances at every size")
	flags.StringSliceVar(&f.config.Families, "family", nil, "pd, psd, minus-e or four-op (default pd,psd)")
	flags.StringSliceVar(&f.config.Methods, "methods", nil, "drt, rfdrs, tos or frdr (default drt,rfdrs,tos; for four-op drt,frdr)")
	flags.Uint64Var(&f.config.Seed, "seed", 1, "seed of the instances")
	flags.BoolVar(&f.json, "json", false, "print JSON")
	flags.BoolVar(&f.csv, "csv", false, "print CSV")
	flags.BoolVar(&f.markdown, "markdown", false, "print Markdown")
	flags.StringVar(&f.out, "out", "", "also write JSON, CSV, Markdown and SVG charts into a folder `DIR`")
	return cmd
}

func (f *benchFlags) check(cmd *cobra.Command) error {
	if f.json && f.csv || f.markdown && (f.json || f.csv) {
		return errors.New("choose one of --json, --csv and --markdown; --out DIR writes all three")
	}
	if cmd.Flags().Changed("instances") {
		if err := positive("instances", float64(f.config.Instances)); err != nil {
			return err
		}
	} else if f.full {
		f.config.Instances = bench.PaperInstances
	}
	if err := f.config.Check(); err != nil || f.out == "" {
		return err
	}
	if err := os.MkdirAll(f.out, 0o755); err != nil {
		return err
	}
	probe, err := safefile.Create(filepath.Join(f.out, "bench.json"))
	probe.Discard()
	return err
}

func (f *benchFlags) run(cmd *cobra.Command) error {
	if err := f.check(cmd); err != nil {
		return err
	}
	show, done := progressOn(cmd.ErrOrStderr())
	rows, err := bench.Run(cmd.Context(), f.config, bench.Watcher{Progress: show})
	done()

	format := bench.Text
	switch {
	case f.json:
		format = bench.JSON
	case f.csv:
		format = bench.CSV
	case f.markdown:
		format = bench.Markdown
	}
	if _, err := io.WriteString(cmd.OutOrStdout(), format(rows)); err != nil {
		return err
	}
	if errors.Is(err, context.Canceled) {
		cmd.PrintErrln("nullstep: interrupted; these are the instances that were finished, and no file was written")
		return errUnsolved
	}
	if err == nil && f.out != "" {
		err = writeResults(f.out, rows)
	}
	if err == nil && slices.ContainsFunc(rows, func(r bench.Row) bool { return r.Solved < r.Instances }) {
		cmd.PrintErrln("nullstep: some instances were not solved; see the count of solved ones")
		return errUnsolved
	}
	return err
}

func writeResults(folder string, rows []bench.Row) error {
	times, err1 := chart.SVG(rows, bench.Seconds, "seconds, norm estimate plus solve")
	products, err2 := chart.SVG(rows, bench.Evaluations, "products with Q, norm estimate included")
	err := cmp.Or(err1, err2)
	for name, data := range map[string][]byte{
		"bench.json": []byte(bench.JSON(rows)), "bench.csv": []byte(bench.CSV(rows)), "bench.md": []byte(bench.Markdown(rows)),
		"time.svg": times, "evaluations.svg": products,
	} {
		if data != nil {
			err = cmp.Or(err, safefile.Write(filepath.Join(folder, name), data))
		}
	}
	return err
}
