; Installs Towpath for this user alone, so it needs no administrator. /S installs silently.
Unicode true
; Debian's NSIS has 64-bit stubs, which a Wine with no 32-bit half can run.
!if /FileExists "${NSISDIR}/Stubs/zlib-amd64-unicode"
  Target amd64-unicode
!endif
RequestExecutionLevel user
ManifestDPIAware true
Name "Towpath"
OutFile "installer.exe"
InstallDir "$LOCALAPPDATA\Programs\Towpath"

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Towpath"
!define KIND "Towpath.Project"
!define MUI_ICON "files\towpath.ico"
!define MUI_UNICON "files\towpath.ico"
!define MUI_FINISHPAGE_RUN "$INSTDIR\towpathw.exe"
InstallDirRegKey HKCU "${ENTRY}" "InstallLocation"

!include MUI2.nsh
!include Integration.nsh
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

Section
  SetOutPath "$INSTDIR"
  File /r "files\*"
  WriteUninstaller "$INSTDIR\uninstall.exe"

  ; Shortcuts start in this folder.
  SetOutPath "$DOCUMENTS"
  CreateShortcut "$SMPROGRAMS\Towpath.lnk" "$INSTDIR\towpathw.exe" "" "$INSTDIR\towpath.ico"
  CreateShortcut "$SMPROGRAMS\Towpath command line.lnk" "$SYSDIR\cmd.exe" \
    '/k set "PATH=$INSTDIR;%PATH%" && towpath --help' "$INSTDIR\towpath.ico"

  WriteRegStr HKCU "Software\Classes\.towpath" "" "${KIND}"
  WriteRegStr HKCU "Software\Classes\${KIND}" "" "Towpath project"
  WriteRegStr HKCU "Software\Classes\${KIND}\DefaultIcon" "" "$INSTDIR\towpath.ico"
  WriteRegStr HKCU "Software\Classes\${KIND}\shell\open\command" "" '"$INSTDIR\towpathw.exe" "%1"'
  ${NotifyShell_AssocChanged}

  WriteRegStr HKCU "${ENTRY}" "DisplayName" "Towpath"
  WriteRegStr HKCU "${ENTRY}" "DisplayVersion" "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" "DisplayIcon" "$INSTDIR\towpath.ico"
  WriteRegStr HKCU "${ENTRY}" "InstallLocation" "$INSTDIR"
  WriteRegStr HKCU "${ENTRY}" "UninstallString" '"$INSTDIR\uninstall.exe"'
  WriteRegDWORD HKCU "${ENTRY}" "NoModify" 1
  WriteRegDWORD HKCU "${ENTRY}" "NoRepair" 1
SectionEnd

Section Uninstall
  !include installed.nsh
  Delete "$INSTDIR\uninstall.exe"
  RMDir "$INSTDIR"
  Delete "$SMPROGRAMS\Towpath.lnk"
  Delete "$SMPROGRAMS\Towpath command line.lnk"
  DeleteRegKey HKCU "Software\Classes\.towpath"
  DeleteRegKey HKCU "Software\Classes\${KIND}"
  DeleteRegKey HKCU "${ENTRY}"
  ${NotifyShell_AssocChanged}
SectionEnd
