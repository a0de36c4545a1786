package main

import (
	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/protocol"
)

func addProtocolFlag(cmd *cobra.Command) *string {
	return cmd.Flags().String("protocol", string(protocol.AUM), "mode change protocol, by `name`: sum, aum, aum-published or offset")
}

