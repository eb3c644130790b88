//! Writes on drives that fail, hold files or stop dead.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

use super::batch::ABANDONED;
use super::drive::Drive;
use super::{Batch, Claim, files, read_text};
use crate::formats::FormatError;

const OLD: &str = "a.csv=old a.csv, b.csv=old b.csv, stale.csv=old stale.csv";
const NEW: &str = "a.csv=new a.csv, b.csv=new b.csv, c.csv=new c.csv";

fn old_folder() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for name in ["a.csv", "b.csv", "stale.csv"] {
        fs::write(folder.path().join(name), format!("old {name}")).unwrap();
    }
    folder
}

fn write_new(drive: &dyn Drive, folder: &Path) -> Result<(), FormatError> {
    let mut batch = Batch::on(drive);
    for name in ["a.csv", "b.csv", "c.csv"] {
        batch.add(&folder.join(name), format!("new {name}").as_bytes())?;
    }
    batch.remove(&folder.join("stale.csv"))?;
    batch.commit()
}

/// As a reader finds it.
fn content(folder: &Path) -> Result<String, FormatError> {
    let entry = |path: &Path| format!("{}={}", path.file_name().unwrap().display(), read_text(path).unwrap());
    Ok(files(folder, &["csv"])?.iter().map(|path| entry(path)).collect::<Vec<_>>().join(", "))
}

fn entries(folder: &Path) -> usize {
    fs::read_dir(folder).unwrap().count()
}

/// It does nothing more after so many calls, and half of a write that it stops in.
struct Dying {
    calls_left: AtomicUsize,
    shows_standing: bool,
}

impl Dying {
    fn after(calls: usize, shows_standing: bool) -> Dying {
        Dying { calls_left: calls.into(), shows_standing }
    }

    fn live(&self) -> io::Result<()> {
        let left = self.calls_left.fetch_update(Ordering::SeqCst, Ordering::SeqCst, |left| left.checked_sub(1));
        left.map(drop).map_err(|_| io::Error::other("killed"))
    }
}

impl Drive for Dying {
    fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
        self.live().and_then(|()| fs::rename(from, to))
    }

    fn write(&self, mut file: &File, content: &[u8]) -> io::Result<()> {
        match self.live() {
            Ok(()) => file.write_all(content),
            Err(error) => file.write_all(b"new").and(Err(error)),
        }
    }

    fn shows_standing(&self) -> bool {
        self.shows_standing
    }
}

#[test]
fn a_write_that_stops_anywhere_is_read_as_all_old_or_all_new() {
    for shows_standing in [true, false] {
        let mut finished_by_the_reader = 0;
        for calls in 0..9 {
            let folder = old_folder();
            let written = write_new(&Dying::after(calls, shows_standing), folder.path());
            let is_half_done = written.as_ref().is_err_and(|it| it.to_string().contains("half done"));
            let expected = if written.is_ok() || is_half_done { NEW } else { OLD };
            assert_eq!(content(folder.path()).unwrap(), expected, "{calls}");
            assert_eq!((entries(folder.path()), written.is_ok()), (3, calls == 8), "{calls}");
            finished_by_the_reader += usize::from(is_half_done);
        }
        assert_eq!(finished_by_the_reader, if shows_standing { 2 } else { 3 });
    }
}

#[test]
fn one_file_of_a_half_done_write_is_not_read_without_finishing_it() {
    let folder = old_folder();
    write_new(&Dying::after(6, true), folder.path()).unwrap_err();
    assert_eq!(fs::read_to_string(folder.path().join("b.csv")).unwrap(), "old b.csv");
    assert_eq!(read_text(&folder.path().join("b.csv")).unwrap(), "new b.csv");
}

#[test]
fn a_folder_that_is_written_while_it_is_read_is_read_again() {
    let (folder, once) = (old_folder(), std::sync::Once::new());
    let read = super::steadily(
        folder.path(),
        |_| true,
        || {
            let first = read_text(&folder.path().join("a.csv"))?;
            once.call_once(|| write_new(&super::drive::System, folder.path()).unwrap());
            Ok([first, read_text(&folder.path().join("b.csv"))?])
        },
    );
    assert_eq!(read.unwrap(), ["new a.csv", "new b.csv"]);
}

#[test]
fn an_edit_after_a_kill_is_kept_and_the_mixture_refused() {
    for edited in ["a.csv", "b.csv", "c.csv", "stale.csv"] {
        let folder = old_folder();
        write_new(&Dying::after(6, true), folder.path()).unwrap_err();
        fs::write(folder.path().join(edited), "edited").unwrap();
        for error in
            [content(folder.path()).unwrap_err(), write_new(&Dying::after(99, true), folder.path()).unwrap_err()]
        {
            let error = error.to_string();
            assert!(error.contains(edited) && error.contains("may be mixed") && error.contains(".plan"), "{error}");
        }
        assert_eq!(fs::read_to_string(folder.path().join(edited)).unwrap(), "edited");
        // The folder's other files are no part of it.
        super::write_own(&folder.path().join("term.ron"), b"text").unwrap();
        assert_eq!(read_text(&folder.path().join("term.ron")).unwrap(), "text");
    }
}

#[test]
fn a_plan_reaches_nothing_outside_its_folder() {
    let folder = old_folder();
    let (inner, stamp) = (folder.path().join("inner"), serde_json::to_string(&super::Stamp::of(b"old a.csv")).unwrap());
    fs::create_dir(&inner).unwrap();
    fs::write(inner.join(".horarium-abc123.plan"), format!(r#"[{{"name": "../a.csv", "old": {stamp}}}]"#)).unwrap();
    assert_eq!([content(&inner).unwrap(), content(folder.path()).unwrap()], ["", OLD]);
}

#[test]
fn a_drive_that_cannot_sync_is_written_to_and_one_that_fails_to_is_not() {
    type Answer = fn() -> io::Error;
    struct Syncing(Answer, bool);
    impl Drive for Syncing {
        fn sync(&self, _: &File) -> io::Result<()> {
            Err(self.0())
        }

        fn shows_standing(&self) -> bool {
            self.1
        }
    }
    let mut answers: Vec<(Answer, &str)> =
        vec![(|| ErrorKind::Unsupported.into(), NEW), (|| ErrorKind::StorageFull.into(), OLD)];
    if cfg!(target_os = "linux") {
        // EOPNOTSUPP, EINVAL, ENOSYS and EIO.
        answers.push((|| io::Error::from_raw_os_error(95), NEW));
        answers.push((|| io::Error::from_raw_os_error(22), NEW));
        answers.push((|| io::Error::from_raw_os_error(38), NEW));
        answers.push((|| io::Error::from_raw_os_error(5), OLD));
    }
    for ((answer, expected), shows_standing) in answers.into_iter().flat_map(|it| [(it, true), (it, false)]) {
        let folder = old_folder();
        assert_eq!(write_new(&Syncing(answer, shows_standing), folder.path()).is_ok(), expected == NEW, "{}", answer());
        assert_eq!((content(folder.path()).unwrap().as_str(), entries(folder.path())), (expected, 3));
    }
}

#[test]
fn a_rename_waits_for_a_scanner_but_not_for_ever() {
    /// It holds `a.csv` for so long.
    struct Scanner(Mutex<Duration>);
    impl Drive for Scanner {
        fn rename(&self, from: &Path, to: &Path) -> io::Result<()> {
            let is_held = to.ends_with("a.csv") && !self.0.lock().unwrap().is_zero();
            if is_held { Err(ErrorKind::ResourceBusy.into()) } else { fs::rename(from, to) }
        }

        fn pause(&self, time: Duration) {
            let mut left = self.0.lock().unwrap();
            *left = left.saturating_sub(time);
        }

        fn shows_standing(&self) -> bool {
            true
        }
    }
    let folder = old_folder();
    let error = write_new(&Scanner(Duration::from_secs(60).into()), folder.path()).unwrap_err();
    assert!(error.to_string().contains("a.csv: cannot be written: it is open in another program"), "{error}");
    assert_eq!((content(folder.path()).unwrap().as_str(), entries(folder.path())), (OLD, 3));
    write_new(&Scanner(Duration::from_secs(4).into()), folder.path()).unwrap();
    assert_eq!(content(folder.path()).unwrap(), NEW);
}

#[test]
fn a_copy_that_runs_out_of_room_puts_the_old_content_back() {
    /// It takes the staged file and the plan, and then no more than the old file held.
    struct Full(AtomicUsize);
    impl Drive for Full {
        fn write(&self, mut file: &File, content: &[u8]) -> io::Result<()> {
            let room = if self.0.fetch_add(1, Ordering::SeqCst) < 2 { usize::MAX } else { 9 };
            file.write_all(&content[..content.len().min(room)])?;
            if content.len() > room { Err(ErrorKind::StorageFull.into()) } else { Ok(()) }
        }

        fn shows_standing(&self) -> bool {
            false
        }
    }
    let (folder, drive) = (old_folder(), Full(0.into()));
    let mut batch = Batch::on(&drive);
    batch.add(&folder.path().join("a.csv"), b"much longer than before").unwrap();
    batch.commit().unwrap_err();
    assert_eq!((entries(folder.path()), content(folder.path()).unwrap().as_str()), (3, OLD));
}

#[test]
fn writers_take_turns() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("count");
    fs::write(&file, "0").unwrap();
    let add_one = || {
        let _turn = Claim::turn_at(&file).unwrap();
        let count: u32 = fs::read_to_string(&file).unwrap().parse().unwrap();
        std::thread::yield_now();
        fs::write(&file, (count + 1).to_string()).unwrap();
    };
    std::thread::scope(|scope| (0..8).for_each(|_| drop(scope.spawn(|| (0..50).for_each(|_| add_one())))));
    assert_eq!((fs::read_to_string(&file).unwrap().as_str(), entries(folder.path())), ("400", 1));
}

#[test]
#[cfg(target_os = "linux")]
fn a_file_keeps_its_attributes_and_access_list_and_gains_none() {
    use std::os::unix::fs::MetadataExt;
    const ACCESS: &str = "system.posix_acl_access";
    // The owner, user 4321, the group, the mask and the others, as the kernel stores them.
    let entries = [(1u16, 6u16, u32::MAX), (2, 6, 4321), (4, 4, u32::MAX), (16, 6, u32::MAX), (32, 0, u32::MAX)];
    let entries =
        entries.map(|(tag, may, id)| [&tag.to_le_bytes()[..], &may.to_le_bytes(), &id.to_le_bytes()].concat());
    let (folder, list) = (old_folder(), [2u32.to_le_bytes().to_vec(), entries.concat()].concat());
    let [a, b] = ["a.csv", "b.csv"].map(|name| folder.path().join(name));
    if xattr::set(&a, "user.checked", b"Anna").and(xattr::set(&a, ACCESS, &list)).is_err() {
        return println!("the temporary folder's drive has no access lists");
    }
    xattr::set(folder.path(), "system.posix_acl_default", &list).unwrap();
    let standing = |path: &Path| {
        let it = path.metadata().unwrap();
        (it.mode(), it.uid(), it.gid(), [ACCESS, "user.checked"].map(|name| xattr::get(path, name).unwrap()))
    };
    let before = [standing(&a), standing(&b)];
    for shows_standing in [true, false] {
        write_new(&Dying::after(99, shows_standing), folder.path()).unwrap();
        assert_eq!([standing(&a), standing(&b)], before);
    }
}

#[test]
#[cfg(windows)]
fn a_file_that_is_open_in_excel_stops_all_of_a_batch_and_says_so() {
    use std::os::windows::fs::OpenOptionsExt;
    let folder = old_folder();
    // Others may only read it.
    let _excel = File::options().read(true).write(true).share_mode(1).open(folder.path().join("b.csv")).unwrap();
    let error = write_new(&super::drive::System, folder.path()).unwrap_err();
    assert!(error.to_string().contains("it is open in another program"));
    assert_eq!(content(folder.path()).unwrap(), OLD);
}

#[test]
fn a_write_clears_away_only_what_a_crash_left_long_ago() {
    let folder = tempfile::tempdir().unwrap();
    let files = [(".horarium-aB3dE9", 2, false), (".horarium-Zz9yX8", 0, true), (".horarium-notes", 2, true)];
    for (name, days, _) in files {
        File::create(folder.path().join(name)).unwrap().set_modified(SystemTime::now() - days * ABANDONED).unwrap();
    }
    super::write_own(&folder.path().join("a.csv"), b"a").unwrap();
    for (name, _, stays) in files {
        assert_eq!(folder.path().join(name).exists(), stays, "{name}");
    }
}
