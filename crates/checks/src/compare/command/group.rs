//! A shell command with everything that it starts, to be ended together.

use std::io;
use std::process::{ChildStderr, ChildStdin, ChildStdout, Command, ExitStatus, Stdio};

use process_wrap::std::{ChildWrapper, CommandWrap};

/// Dropping it ends all its processes.
pub(super) struct Group {
    shell: Option<Box<dyn ChildWrapper>>,
    guard: Option<std::process::Child>,
}

impl Group {
    pub(super) fn start(command: &str) -> io::Result<(Self, ChildStdin, ChildStdout, ChildStderr)> {
        let mut wrapped = in_shell(command);
        wrapped.command_mut().stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut shell = wrapped.spawn()?;
        let pipes = (shell.stdin().take(), shell.stdout().take(), shell.stderr().take());
        let group = Self { guard: guard(shell.id()), shell: Some(shell) };
        match pipes {
            (Some(stdin), Some(stdout), Some(stderr)) => Ok((group, stdin, stdout, stderr)),
            _ => Err(io::Error::other("it has no pipes")),
        }
    }

    /// How the shell ended, if it has.
    pub(super) fn status(&mut self) -> Option<ExitStatus> {
        self.shell.as_mut()?.inner_mut().try_wait().ok()?
    }

    pub(super) fn end(&mut self) {
        // These fail only for processes that have ended already.
        if let Some(mut shell) = self.shell.take() {
            drop(shell.start_kill());
            drop(shell.inner_mut().wait());
        }
        if let Some(mut guard) = self.guard.take() {
            drop(guard.wait());
        }
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.end();
    }
}

#[cfg(unix)]
fn in_shell(command: &str) -> CommandWrap {
    let mut shell = Command::new("sh");
    shell.args(["-c", command]);
    let mut wrapped = CommandWrap::from(shell);
    wrapped.wrap(process_wrap::std::ProcessGroup::leader());
    wrapped
}

/// `cmd.exe` does not undo the quoting of `Command::arg`. As the documentation of `raw_arg` says,
/// it takes the command as it is, in one more pair of quotes, which `/S` makes it always remove.
#[cfg(windows)]
fn in_shell(command: &str) -> CommandWrap {
    use std::os::windows::process::CommandExt;
    let mut shell = Command::new("cmd.exe");
    shell.args(["/S", "/C"]).raw_arg(format!("\"{command}\""));
    let mut wrapped = CommandWrap::from(shell);
    wrapped.wrap(process_wrap::std::KillOnDrop).wrap(process_wrap::std::JobObject);
    wrapped
}

/// A group of its own gets no Ctrl-C from the terminal, and a program that is killed drops
/// nothing. So one more member waits for its input to close, as it does however this program
/// ends, and then ends the group.
#[cfg(unix)]
fn guard(group: u32) -> Option<std::process::Child> {
    use std::os::unix::process::CommandExt;
    (Command::new("sh").args(["-c", "read -r line; kill -s KILL 0"]))
        .process_group(group.try_into().ok()?)
        .stdin(Stdio::piped())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()
        .ok()
}

/// Windows ends the job by itself when this program's handle to it closes.
#[cfg(windows)]
fn guard(_: u32) -> Option<std::process::Child> {
    None
}
