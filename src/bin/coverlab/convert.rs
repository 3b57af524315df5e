//! `coverlab convert`

use clap::Args;
use coverlab::formats::InstanceFormat;

use crate::failure::Failure;
use crate::input::Input;
use crate::output::InstanceOutput;

#[derive(Args)]
pub struct Convert {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: InstanceOutput,
}

impl Convert {
    pub fn run(self) -> Result<(), Failure> {
        self.output.write(&self.input.read()?.instance, InstanceFormat::Orlib)
    }
}
