; Installs for one user, so it needs no administrator. packaging/build-windows runs it beside a folder "files".
; The programs have the time zones built in, and the window opens no console.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "Horarium"
OutFile "horarium-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Horarium"

!include MUI2.nsh
!define MUI_ICON "files\horarium.ico"
!define MUI_UNICON "files\horarium.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\horarium.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Horarium"

!insertmacro MUI_PAGE_WELCOME
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
    SetOutPath "$INSTDIR"
    File /r "files\*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    ; The shortcut starts in the user's documents.
    SetOutPath "$DOCUMENTS"
    CreateShortcut "$SMPROGRAMS\Horarium.lnk" "$INSTDIR\horarium.exe" "" "$INSTDIR\horarium.ico"
    WriteRegStr HKCU "${ENTRY}" DisplayName "Horarium"
    WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\horarium.ico"
    WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\uninstall.exe"'
SectionEnd

; Only what was installed goes. Projects and Horarium's own folder stay.
Section Uninstall
    Delete "$SMPROGRAMS\Horarium.lnk"
    DeleteRegKey HKCU "${ENTRY}"
    RMDir /r "$INSTDIR\benches"
    RMDir /r "$INSTDIR\docs"
    RMDir /r "$INSTDIR\instances"
    Delete "$INSTDIR\horarium.exe"
    Delete "$INSTDIR\horarium-cli.exe"
    Delete "$INSTDIR\horarium.ico"
    Delete "$INSTDIR\README.md"
    Delete "$INSTDIR\LICENSE-*"
    Delete "$INSTDIR\THIRD-PARTY.txt"
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
SectionEnd
