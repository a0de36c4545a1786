package main

import (
	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/protocol"
)

func addProtocolFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("protocol", string(protocol.AUM), "mode change protocol, by `name`: sum, aum, aum-published or offset")
}

// analysisFlags are those that check and tune share.
type analysisFlags struct {
	protocol, bound *string
	tests           *testsFlag
	search          protocol.Options
}

func addAnalysisFlags(cmd *cobra.Command) *analysisFlags {
	return &analysisFlags{
		protocol: addProtocolFlag(cmd),
		bound:    cmd.Flags().String("bound", string(protocol.TightBound), "bound on the steps of an EDF mode, by `name`: tight, or paper for Theorem 2"),
		tests:    addTestsFlag(cmd),
	}
}

func (f *analysisFlags) options() (options protocol.Options, err error) {
	options = f.search
	if options.Protocol, err = protocol.Parse(*f.protocol); err != nil {
		return options, err
	}
	if options.Bound, err = protocol.ParseBound(*f.bound); err != nil {
		return options, err
	}
	options.Tests, err = f.tests.tests()
	return options, err
}
