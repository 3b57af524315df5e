//! `coverlab convert`

use clap::Args;
use coverlab::formats::InstanceFormat;

use crate::failure::Failure;
use crate::goal::GoalOptions;
use crate::input::Input;
use crate::output::InstanceOutput;

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: InstanceOutput,
    #[command(flatten)]
    goal: GoalOptions,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        self.output.write(
            &self.input.read(self.goal.goal(), self.goal.file_of_weights())?.instance,
            InstanceFormat::Orlib,
        )
    }
}
