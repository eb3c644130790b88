//! A file's owner, group, mode, access list and other attributes.

use std::fs::File;

/// Gives `new` as much of the standing of `old` as this user may, and says whether that is all.
#[cfg(unix)]
pub fn copy(old: &File, new: &File) -> bool {
    use std::fs::Permissions;
    use std::os::unix::fs::{MetadataExt, PermissionsExt, fchown};

    let of = |file: &File| file.metadata().ok().map(|it| (it.uid(), it.gid(), it.mode()));
    let Some((owner, group, mode)) = of(old) else { return false };
    // Some drives keep none of these, so it is the outcome that counts.
    let _ = fchown(new, Some(owner), Some(group)).or_else(|_| fchown(new, None, Some(group)));
    let has_attributes = copy_attributes(old, new).is_ok();
    // Whoever stages the file must be able to finish it.
    let _ = new.set_permissions(Permissions::from_mode(mode | 0o600));
    has_attributes && of(new) == Some((owner, group, mode))
}

#[cfg(not(unix))]
pub fn copy(_old: &File, _new: &File) -> bool {
    true
}

/// On Linux, the access list is one of them.
#[cfg(unix)]
fn copy_attributes(old: &File, new: &File) -> std::io::Result<()> {
    use std::ffi::OsString;
    use xattr::FileExt;

    /// The system works these out from the content.
    const DERIVED: [&str; 2] = ["security.ima", "security.evm"];
    let names = |file: &File| match file.list_xattr() {
        Ok(names) => Ok(names.filter(|name| DERIVED.iter().all(|it| name != it)).collect::<Vec<OsString>>()),
        Err(error) if error.kind() == std::io::ErrorKind::Unsupported => Ok(Vec::new()),
        Err(error) => Err(error),
    };
    let wanted = names(old)?;
    // A new file inherits its folder's list, which the old one may have been taken off.
    names(new)?.iter().filter(|name| !wanted.contains(name)).try_for_each(|name| new.remove_xattr(name))?;
    wanted.iter().try_for_each(|name| match old.get_xattr(name)? {
        Some(value) if new.get_xattr(name)?.as_ref() != Some(&value) => new.set_xattr(name, &value),
        _ => Ok(()),
    })
}

/// In a folder such as `/tmp`, anyone can leave a file, and it has a say only over those of the same owner.
#[cfg(unix)]
pub fn has_say_over(file: &std::path::Path, target: &std::path::Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    const STICKY: u32 = 0o1000;
    let owner = |path: &std::path::Path| path.symlink_metadata().ok().map(|it| it.uid());
    let is_shared = file.parent().and_then(|it| it.metadata().ok()).is_some_and(|it| it.mode() & STICKY != 0);
    !is_shared || owner(target).is_none_or(|it| Some(it) == owner(file))
}

#[cfg(not(unix))]
pub fn has_say_over(_file: &std::path::Path, _target: &std::path::Path) -> bool {
    true
}

/// Colleagues must be able to look into a lock or a plan, however private its maker's files are.
pub fn let_all_read(file: &File) {
    #[cfg(unix)]
    let _ = file.set_permissions(std::os::unix::fs::PermissionsExt::from_mode(0o644));
    #[cfg(not(unix))]
    let _ = file;
}
