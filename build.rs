//! Gives the Windows programs their icon, name and version, which Explorer and the taskbar show.

const ICON: &str = "packaging/windows/horarium.ico";

fn main() {
    println!("cargo::rerun-if-changed={ICON}");
    if std::env::var("CARGO_CFG_TARGET_OS").as_deref() != Ok("windows") {
        return;
    }
    let mut resource = winresource::WindowsResource::new();
    resource.set_icon(ICON).set("ProductName", "Horarium").set("FileDescription", "Horarium");
    // Without a resource compiler the programs are plainer, and work all the same.
    if let Err(error) = resource.compile() {
        println!("cargo::warning=the programs get no icon: {error}");
    }
}
