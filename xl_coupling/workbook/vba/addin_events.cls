Option Explicit

Private WithEvents Host As Application
Private mDescribed As Boolean

Private Sub Workbook_Open()
    Watch
End Sub

' Every call comes by here too, since a reset of VBA drops the events.
Public Sub Watch()
    If Host Is Nothing Then Set Host = Application
End Sub

Private Sub Host_WorkbookActivate(ByVal Wb As Workbook)
    If Not mDescribed Then ' Excel refuses descriptions while no workbook is visible
        mDescribed = True
        XlcDescribeAll
    End If
    XlcRetry
End Sub

Private Sub Host_SheetChange(ByVal Sh As Object, ByVal Target As Range)
    Dim index As Object
    If Left$$(Sh.Name, Len("${prefix}")) <> "${prefix}" Then Exit Sub
    On Error Resume Next
    Set index = Sh.Parent.Worksheets("${index}")
    On Error GoTo 0
    If Not index Is Nothing Then XlcRefresh
End Sub

' A name may come back with other content, after closing without saving or after Save As.
Private Sub Host_WorkbookBeforeClose(ByVal Wb As Workbook, Cancel As Boolean)
    XlcForget
End Sub

Private Sub Host_WorkbookAfterSave(ByVal Wb As Workbook, ByVal Success As Boolean)
    If InStr(1, XlcKnown(), "<" & Wb.FullName & "|", vbBinaryCompare) = 0 Then XlcForget
End Sub
