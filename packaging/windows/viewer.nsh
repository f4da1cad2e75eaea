; Lists Skimsheet under "Open with". Only .skim, which is ours, gets it as its default.
; scripts/file-types.mjs puts the macro eachTable before this text.

!macro offerFor EXT
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "Skimsheet.Table" ""
!macroend

!macro withdrawFrom EXT
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "Skimsheet.Table"
!macroend

!macro declareClass CLASS LABEL
  WriteRegStr SHELL_CONTEXT "Software\Classes\${CLASS}" "" "${LABEL}"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${CLASS}\DefaultIcon" "" "$INSTDIR\${APP_EXECUTABLE_FILENAME},0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${CLASS}\shell\open\command" "" '"$INSTDIR\${APP_EXECUTABLE_FILENAME}" -- "%1"'
!macroend

!macro announceChange
  System::Call 'shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)'
!macroend

!macro customInstall
  !insertmacro declareClass Skimsheet.Table "Table"
  !insertmacro declareClass Skimsheet.Recipe "Skimsheet recipe"
  !insertmacro eachTable offerFor
  WriteRegStr SHELL_CONTEXT "Software\Classes\.skim" "" "Skimsheet.Recipe"
  !insertmacro announceChange
!macroend

!macro customUnInstall
  !insertmacro eachTable withdrawFrom
  DeleteRegKey SHELL_CONTEXT "Software\Classes\.skim"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Skimsheet.Table"
  DeleteRegKey SHELL_CONTEXT "Software\Classes\Skimsheet.Recipe"
  !insertmacro announceChange
!macroend
