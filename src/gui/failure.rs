//! What to say when the window cannot be opened, or breaks off.

use crate::crash::Crash;

const WITHOUT_OPENGL: &str = if cfg!(windows) {
    "Install the graphics driver. On a remote desktop, either turn on the policy \"Use hardware graphics adapters for \
     all Remote Desktop Services sessions\", or put Mesa's opengl32.dll, with the files that come with it, beside horarium.exe."
} else if cfg!(target_os = "macos") {
    "In a virtual machine, turn on its 3D graphics."
} else {
    "Install Mesa, which needs no graphics card: on Debian and Ubuntu, the packages libgl1, libegl1 and libgl1-mesa-dri. \
     If it is there, start Horarium with LIBGL_ALWAYS_SOFTWARE=1."
};

/// `has_opened` says whether the window got as far as having OpenGL.
pub fn describe(failure: Result<eframe::Error, Crash>, has_display: bool, has_opened: bool) -> String {
    use eframe::Error::{Glutin, NoGlutinConfigs, OpenGL};
    let no_opengl = |reason: &dyn std::fmt::Display| {
        format!("The window needs OpenGL 2.0, and could not get it. {WITHOUT_OPENGL}\nThe system said: {reason}")
    };
    match failure {
        Ok(_) if !has_display => "There is no display to open a window on.".to_owned(),
        Ok(NoGlutinConfigs(_, reason)) => no_opengl(&reason),
        Ok(error @ (Glutin(_) | OpenGL(_))) => no_opengl(&error),
        Ok(error) => format!("The window could not be opened: {error}"),
        Err(Crash(reason)) if !has_opened => format!("The window could not be opened: {reason}\n{WITHOUT_OPENGL}"),
        Err(Crash(reason)) => {
            format!("The window ended with a fault: {reason}\nAny unsaved work is offered at the next start.")
        }
    }
}

#[test]
fn a_lack_of_opengl_comes_with_its_remedy() {
    let error = || eframe::Error::OpenGL("needs opengl 2.0+".to_owned().into());
    assert!(describe(Ok(error()), true, false).contains(WITHOUT_OPENGL));
    assert!(describe(Ok(error()), false, false).contains("no display"));
    assert!(describe(Err(Crash("a fault".into())), true, true).contains("unsaved work"));
}
