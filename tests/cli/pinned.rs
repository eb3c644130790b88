//! Results that change only on purpose. Whoever changes the search or a format puts the new hashes here.

use std::fs;
use std::hash::Hasher;

use crate::support::Scratch;

/// Of a file, or of a folder's names and files.
fn hash(scratch: &Scratch, name: &str) -> u64 {
    let mut hasher = fnv::FnvHasher::default();
    if name.ends_with('/') {
        for file in scratch.files(name) {
            hasher.write(file.as_bytes());
            hasher.write(&fs::read(scratch.path(name).join(file)).unwrap());
        }
    } else {
        hasher.write(&fs::read(scratch.path(name)).unwrap());
    }
    hasher.finish()
}

// Temperatures pass through the system's `powf`, whose last bit differs between systems.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[test]
fn a_seed_gives_the_timetable_that_it_gave() {
    let scratch = Scratch::new();
    for (solve, pinned) in [
        ("faculty --threads 1", 0x9535b7890e5a8b0a),
        ("department --threads 2", 0x74b921a843fe6a5d),
        ("college.tim --threads 1", 0xa7a10861c90b4411),
        ("engineering.ctt --threads 1", 0xd216d8aff561f06c),
        ("workload --threads 1", 0x803bf8b201f87055),
        ("college.tim --threads 1 --method tuga", 0x7a513f48b65dcea9),
    ] {
        scratch.run(0, &format!("solve {solve} --steps 150000 --seed 3 --out out.csv"));
        assert_eq!(hash(&scratch, "out.csv"), pinned, "{solve}: {:#x}", hash(&scratch, "out.csv"));
    }
}

#[test]
fn a_project_is_saved_in_the_bytes_that_it_was() {
    let scratch = Scratch::new();
    for (input, out, pinned) in [
        ("version-1.ron", "a.ron", 0x8e102a026f3d7e2c),
        ("version-1.ron", "a/", 0xdb1b83e25ee13a65),
        ("faculty", "b.ron", 0xcd772613ddca326a),
        ("faculty", "b/", 0x5cb5f384e1a50f6e),
    ] {
        scratch.run(0, &format!("convert {input} --out {out}"));
        // A project that has no identity yet takes one from where it is.
        if out.ends_with(".ron") {
            let text = scratch.read(out);
            scratch.write(out, String::from_iter(text.split_inclusive('\n').filter(|it| !it.contains("identity: "))));
        }
        assert_eq!(hash(&scratch, out), pinned, "{input} as {out}: {:#x}", hash(&scratch, out));
    }
}
