"""Work survives crashes, failed saves and other programs."""
import os
import resource
import shutil
import signal
import time
import unittest

from driver import EXAMPLES, WindowCase

# Root may write anywhere, unless it gives that right up.
UNPRIVILEGED = ("setpriv", "--bounding-set=-dac_override") if os.getuid() == 0 else ()


class Safety(WindowCase):
    def edited(self, **more):
        """An editor in which every road of a saved file has been closed."""
        self.path = self.copy(EXAMPLES / "garden-grid.oneway")
        self.original = self.path.read_bytes()
        editor = self.start(self.path, **more)
        editor.find(".* layouts")
        editor.key("ctrl+a", "c")
        editor.wait_for_title("• .*")
        return editor

    def drafts(self):
        return list(self.folder.glob("state/oneway/drafts/*.oneway"))

    def assert_all_closed(self, network):
        self.assertEqual({road.get("kind") for road in network.findall("road")}, {"closed"})

    def test_a_crash_leaves_a_draft(self):
        editor = self.edited()
        editor.wait(self.drafts, "the draft")
        editor.process.send_signal(signal.SIGKILL)
        editor.process.wait()
        self.assertEqual(self.path.read_bytes(), self.original)

        editor = self.start()
        editor.wait_for_title("Recover Unsaved Work\\?")
        editor.key("Escape")
        editor.wait_for_title("Untitled – Oneway")
        editor.quit()

        editor = self.start()
        editor.wait_for_title("Recover Unsaved Work\\?")
        editor.key("Return")
        editor.wait_for_title("• Garden Grid – Oneway")
        self.assert_all_closed(editor.save(self.path))
        self.assertEqual(self.drafts(), [])
        editor.quit()

    def test_discarded_work_leaves_none(self):
        editor = self.edited()
        editor.wait(self.drafts, "the draft")
        editor.key("ctrl+q")
        editor.wait_for_title("Save Changes\\?")
        editor.key("alt+d")
        self.assertEqual(editor.process.wait(30), 0)
        self.assertEqual(list(self.folder.glob("state/oneway/drafts/*")), [])

    def check_failed_save(self, editor, mend):
        editor.key("ctrl+s")
        editor.wait_for_title("Could Not Save")
        editor.find(f"“{self.path}” cannot be written: [^:]*")
        editor.key("Escape")
        editor.wait_for_title("• .*")
        self.assertEqual(self.path.read_bytes(), self.original)
        self.assertEqual(list(self.folder.glob("*.oneway*")), [self.path])
        mend()
        self.assert_all_closed(editor.save(self.path))

    def test_no_room(self):
        editor = self.edited()
        limit = lambda size: resource.prlimit(editor.process.pid, resource.RLIMIT_FSIZE, (size, resource.RLIM_INFINITY))
        limit(1000)
        self.check_failed_save(editor, lambda: limit(resource.RLIM_INFINITY))

    def test_unwritable_folder(self):
        editor = self.edited(prefix=UNPRIVILEGED)
        self.folder.chmod(0o500)
        self.check_failed_save(editor, lambda: self.folder.chmod(0o700))

    def test_the_folder_is_deleted(self):
        (folder := self.folder / "plans").mkdir()
        editor = self.start(shutil.copy(EXAMPLES / "garden-grid.oneway", folder))
        editor.find(".* layouts")
        shutil.rmtree(folder)
        editor.key("ctrl+q")
        editor.wait_for_title("Save Changes\\?")
        editor.key("Return")
        editor.wait_for_title("Could Not Save")
        editor.key("Return")
        editor.wait_for_title("Save Network")
        time.sleep(0.4)
        editor.key("ctrl+l", "ctrl+a")
        editor.type(str(rescued := self.folder / "rescued.oneway"))
        time.sleep(0.4)
        editor.key("Return")
        self.assertEqual(editor.process.wait(60), 0)
        self.assertEqual(self.cli("count", rescued), self.cli("count", EXAMPLES / "garden-grid.oneway"))

    def test_a_kill_during_a_save(self):
        path = self.grid(200)
        original = path.read_bytes()
        editor = self.start(path)
        editor.wait_for_title("grid-200 – Oneway")
        editor.process.send_signal(signal.SIGSTOP)
        editor.key("ctrl+s")
        editor.process.send_signal(signal.SIGCONT)
        deadline = time.monotonic() + 30
        while not (partial := [name for name in os.listdir(self.folder) if name.startswith(path.name + ".")]):
            self.assertLess(time.monotonic(), deadline)
        editor.kill()
        if (self.folder / partial[0]).exists():
            self.assertEqual(path.read_bytes(), original)
        self.assertEqual(len(self.cli("check", path)[0]), 2 * 200 * 199)

    def test_another_program_changes_the_file(self):
        editor = self.edited()
        theirs = self.original.replace(b"Garden Grid", b"Theirs")
        self.path.write_bytes(theirs)
        editor.find("Another program has changed this file\\.")
        editor.key("ctrl+s")
        editor.wait_for_title("Replace the Changed File\\?")
        editor.key("Escape")
        editor.wait_for_title("• .*")
        self.assertEqual(self.path.read_bytes(), theirs)

        editor.key("ctrl+z")
        editor.press("Reload", role="label")
        editor.wait_for_title("Theirs – Oneway")
        editor.key("ctrl+a", "c")
        self.assert_all_closed(editor.save(self.path))
        time.sleep(1)
        self.assertFalse(list(editor.shown("Another program.*")))
        editor.quit()


if __name__ == "__main__":
    unittest.main()
