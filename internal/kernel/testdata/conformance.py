"""Jupyter's conformance suite, and a restart through its kernel manager."""

import unittest

import jupyter_kernel_test

PATIENCE = 180  # seconds; a cold build cache needs more than the suite's own limit
jupyter_kernel_test.TIMEOUT = PATIENCE


class BuiltInKernel(jupyter_kernel_test.KernelTests):
    kernel_name = "mmsched"
    language_name = "go"
    file_extension = ".go"

    code_hello_world = '%%\nfmt.Println("hello, world")'
    code_stderr = '%%\nfmt.Fprintln(os.Stderr, "oops")'
    code_generate_error = '%%\npanic("oops")'
    code_display_data = [{"code": '%%\nshow.Markdown("*a*")', "mime": "text/markdown"}]
    code_inspect_sample = "%%\n_ = strings.Repeat"
    completion_samples = [{"text": "%%\nstrings.HasP", "matches": ["HasPrefix"]}]
    complete_code_samples = ["var a = 1", "%%\nif true {\n}", "%env A b"]
    incomplete_code_samples = ["func f() {", "%%\nfmt.Println(1,", "var s = `raw"]
    invalid_code_samples = ["var = 1", "a := 1"]

    def execute_helper(self, code, timeout=PATIENCE, **options):
        return super().execute_helper(code, timeout, **options)

    def setUp(self):
        # The suite waits only a tenth of a second for most messages, too little on a busy machine.
        channel = self.kc.iopub_channel
        receive = type(channel).get_msg

        def patiently(timeout=None):
            return receive(channel, timeout=PATIENCE)

        channel.get_msg = patiently

    def flush_channels(self):
        """Reads up to the end of the answer to a fresh request."""
        marker = self.kc.comm_info()
        while self.kc.get_shell_msg(timeout=PATIENCE)["parent_header"]["msg_id"] != marker:
            pass
        while True:
            message = self.kc.get_iopub_msg()
            if message["parent_header"]["msg_id"] == marker and message["content"]["execution_state"] == "idle":
                return

    def test_restart_forgets_declarations(self):
        self.flush_channels()
        self.execute_helper("const before = 1")
        _, listed = self.execute_helper("%ls")
        self.assertEqual(listed[0]["content"]["text"], "const before\n")
        del self.kc.iopub_channel.get_msg
        self.km.restart_kernel()
        self.kc.wait_for_ready(timeout=PATIENCE)
        self.setUp()
        self.flush_channels()
        reply, listed = self.execute_helper("%ls")
        self.assertEqual((reply["content"]["execution_count"], listed), (1, []))


if __name__ == "__main__":
    unittest.main()
