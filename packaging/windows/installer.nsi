; Installs for one user, so it needs no administrator. packaging/build-windows runs it beside a folder "files" and the list of them.
; The programs have the time zones built in, and the window opens no console.
Unicode true
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma
Name "Horarium"
OutFile "horarium-${VERSION}-setup.exe"
InstallDir "$LOCALAPPDATA\Programs\Horarium"

!include MUI2.nsh
!include Integration.nsh
!include LogicLib.nsh
!define MUI_ICON "files\horarium.ico"
!define MUI_UNICON "files\horarium.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\horarium.exe"
!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Horarium"
!define CLASSES "Software\Classes"
!define PROJECT "Horarium.Project"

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
    WriteRegStr HKCU "${CLASSES}\${PROJECT}" "" "Horarium project"
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\DefaultIcon" "" "$INSTDIR\horarium.ico"
    WriteRegStr HKCU "${CLASSES}\${PROJECT}\shell\open\command" "" '"$INSTDIR\horarium.exe" "%1"'
    WriteRegStr HKCU "${CLASSES}\.ron\OpenWithProgids" "${PROJECT}" ""
    ; Other programs have .ron files too. One that opens them already goes on doing so.
    ReadRegStr $0 HKCR ".ron" ""
    ${If} $0 == ""
        WriteRegStr HKCU "${CLASSES}\.ron" "" "${PROJECT}"
    ${EndIf}
    ${NotifyShell_AssocChanged}
SectionEnd

; Only what was installed goes, file by file. Whatever the user has saved among the samples stays.
Section Uninstall
    Delete "$SMPROGRAMS\Horarium.lnk"
    DeleteRegKey HKCU "${ENTRY}"
    DeleteRegKey HKCU "${CLASSES}\${PROJECT}"
    DeleteRegValue HKCU "${CLASSES}\.ron\OpenWithProgids" "${PROJECT}"
    ReadRegStr $0 HKCU "${CLASSES}\.ron" ""
    ${If} $0 == "${PROJECT}"
        DeleteRegValue HKCU "${CLASSES}\.ron" ""
    ${EndIf}
    ${NotifyShell_AssocChanged}
    !include removals.nsh
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
SectionEnd
