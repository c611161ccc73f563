package cli

import (
	"fmt"

	"github.com/spf13/cobra"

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

func readSVMData(path string, options svm.ParseOptions) (*svm.Data, error) {
	content, err := svmLimit().read(path)
	if err != nil {
		return nil, err
	}
	data, err := svm.Parse(content, options)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}
