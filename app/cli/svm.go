package cli

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/nullstep-go/nullstep/app/internal/memory"
	"github.com/nullstep-go/nullstep/app/internal/safefile"
	"github.com/nullstep-go/nullstep/scenes/svm"
)

func svmCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "svm",
		Short: "Train a two-class support vector machine, or predict with one",
		Args:  cobra.NoArgs,
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(svmTrainCommand(), svmPredictCommand())
	return cmd
}

func registerColumnFlags(cmd *cobra.Command, options *svm.ParseOptions) {
	cmd.Flags().StringVar(&options.LabelColumn, "label", "", "a table's `COLUMN` of labels, by name or by number from 1 (default: found)")
	cmd.Flags().StringSliceVar(&options.Ignore, "ignore", nil, "a table's `COLUMNS` that are not features, such as id,name")
}

// readSVMFile refuses a file that would not fit in memory once parsed.
func readSVMFile(path string) ([]byte, error) {
	const growth = 40 // bytes in memory for each in a file of one-digit cells
	limit := int64(min(memory.Available()/growth, 1e9))
	if info, err := os.Stat(path); err != nil || info.Size() <= limit {
		if content, err := safefile.Read(path, limit); int64(len(content)) <= limit {
			return content, err
		}
	}
	return nil, fmt.Errorf("%s is too large; with the memory available, the limit is %d MB", path, limit/1e6)
}

func readSVMData(path string, options svm.ParseOptions) (*svm.Data, error) {
	content, err := readSVMFile(path)
	if err != nil {
		return nil, err
	}
	data, err := svm.Parse(content, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}
