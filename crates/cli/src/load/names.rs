//! Languages that have a name: the witnesses and the bundled LBAs.

use std::path::Path;
use std::sync::Arc;

use itertools::Itertools;
use wtl_lba::Lba;
use wtl_witnesses::{ComputationLanguage, LbaLanguage, Witness, bundled_lba, bundled_lba_names};

use super::{Loader, Witnesses};
use crate::{Error, Form, Loaded};

impl Loader {
    /// The language with this name, if it is one's. A file of the same name needs `./` before it.
    pub(super) fn named(&mut self, name: &str, view: Witnesses) -> Result<Option<Loaded>, Error> {
        let loaded = match name.split_once(':') {
            Some(("lba", _)) => return Ok(Some(Loaded::of_lba(name, self.load_lba(name)?))),
            Some(("invalc", lba)) => self.computations(name, lba, false, view)?,
            Some(("valc", lba)) => self.computations(name, lba, true, view)?,
            Some(("pcp", _)) if !self.has_file(name) => of_witness(Witness::named(name)?, view),
            _ if Witness::names().contains(name) => of_witness(Witness::named(name)?, view),
            _ => return Ok(None),
        };
        if Path::new(name).is_file() {
            let name = loaded.name();
            self.remark(format!("`{name}` is taken as the witness; for the file write ./{name}"));
        }
        Ok(Some(loaded))
    }

    fn computations(
        &mut self,
        name: &str,
        lba_name: &str,
        valid: bool,
        view: Witnesses,
    ) -> Result<Loaded, Error> {
        let lba = self.load_lba(lba_name)?;
        let of_lba = LbaLanguage::new(&lba)?;
        of_lba.renamings().iter().for_each(|renaming| self.remark(renaming));
        if view == Witnesses::AsDefined {
            let language = ComputationLanguage::new(of_lba, valid);
            return Ok(Loaded::of_parts(
                name,
                Form::Computations(language.clone()),
                Arc::new(language),
            ));
        }
        let witness = if valid { Witness::valc } else { Witness::invalc };
        Ok(of_witness(witness(lba_name, &lba)?, view))
    }
}

fn of_witness(witness: Witness, view: Witnesses) -> Loaded {
    let name = witness.name().to_owned();
    let (language, form) = match view {
        Witnesses::AsRun => (witness.as_run(), Form::Witness(Box::new(witness))),
        Witnesses::AsDefined => (witness.as_defined(), Form::Oracle(Box::new(witness))),
    };
    Loaded::of_parts(&name, form, language)
}

/// The bundled LBA with this name, or `None` if the name is only a file's.
pub(super) fn bundled(name: &str, is_file: bool) -> Result<Option<Lba>, Error> {
    if bundled_lba_names().contains(name) {
        Ok(Some(bundled_lba(name)?))
    } else if is_file {
        Ok(None)
    } else {
        Err(Error::UnknownLba { name: name.into(), bundled: bundled_lba_names().join(", ") })
    }
}

pub(super) fn unknown(name: &str) -> Error {
    let nearest = Witness::names().map(|known| (strsim::osa_distance(name, &known), known)).min();
    let similar = nearest.filter(|(slips, _)| *slips <= 2).map(|(_, known)| known);
    Error::Unknown { name: name.into(), similar }
}
