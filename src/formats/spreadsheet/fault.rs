//! Why a workbook is not read.

use zip::result::ZipError;

use crate::formats::FormatError;
use crate::model::bounds;

pub enum Fault {
    Damaged,
    Password,
    OtherKind,
    UnpacksTooLarge,
    TooManyCells,
    Empty,
    Cancelled(FormatError),
}

impl From<FormatError> for Fault {
    fn from(error: FormatError) -> Self {
        Fault::Cancelled(error)
    }
}

impl From<ZipError> for Fault {
    fn from(error: ZipError) -> Self {
        match error {
            ZipError::UnsupportedArchive(ZipError::PASSWORD_REQUIRED) => Fault::Password,
            _ => Fault::Damaged,
        }
    }
}

impl Fault {
    pub fn explain(self, file: &str) -> FormatError {
        let too_large = format!("the workbook unpacks to more than {} MB", bounds::FILE_BYTES >> 20);
        let smaller = "Copy the rows that you need to a new workbook, or save them as CSV";
        let (message, remedy) = match self {
            Fault::Damaged => {
                ("the workbook is damaged or cut off", "Copy it again, or save it again from a spreadsheet program")
            }
            Fault::Password => ("the workbook is protected by a password", "Save a copy without the password"),
            Fault::OtherKind => ("this is not a spreadsheet that Horarium reads", "Save it as .xlsx, .ods or CSV"),
            Fault::UnpacksTooLarge => (too_large.as_str(), smaller),
            Fault::TooManyCells => ("the workbook spans more cells than Horarium can hold", smaller),
            Fault::Empty => ("every sheet is empty or hidden", "Choose another file, or unhide the sheet"),
            Fault::Cancelled(error) => return error,
        };
        FormatError::new(file, None, message, remedy)
    }
}
