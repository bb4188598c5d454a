//! `textlupe trace`.

#[derive(Debug, clap::Args)]
pub(super) struct Args {}

pub(super) fn run(_: Args) -> anyhow::Result<super::Status> {
    anyhow::bail!("this command is not built yet")
}
