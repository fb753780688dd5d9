' Carries a worksheet function's call to Python through xlwings, and says when catalogue sheets must be read again.
Option Explicit
Option Private Module

Private mPython As Object   ' kept, because XLPy reads its whole configuration on each use
Private mKnown As String    ' the workbooks whose catalogue Python may keep
Private mFailed As Boolean

' The add-in's own wrappers come in here. The active workbook need not be the calling one.
Public Function XlcCall(functionName As String, args As Variant) As Variant
    If TypeName(Application.Caller) = "Range" Then
        XlcCall = XlcRun(functionName, args, Application.Caller.Worksheet.Parent)
    Else
        XlcCall = XlcRun(functionName, args, ActiveWorkbook)
    End If
End Function

' A selector workbook comes in here, through Application.Run.
Public Function XlcRun(ByVal functionName As String, ByVal args As Variant, ByVal book As Object) As Variant
    Dim attempt As Long, problem As String
    For attempt = 1 To 2 ' the second starts Python anew, in case it has ended
        On Error Resume Next
        XlcRun = Ask(functionName, args, book)
        If Err.Number = 0 Then Exit Function
        problem = Err.Description
        On Error GoTo 0
        Set mPython = Nothing
        mKnown = ""
    Next attempt
    mFailed = True
    XlcRun = "#SETUP: run xl-coupling doctor. " & Left$$(problem, 200)
End Function

Private Function Ask(functionName As String, args As Variant, book As Object) As Variant
    Dim key As String
    ThisWorkbook.Watch
    If mPython Is Nothing Then Set mPython = XLPy()
    key = "<" & book.FullName & "|" & book.Worksheets.Count & ">"
    If InStr(1, mKnown, key, vbBinaryCompare) = 0 Then
        mPython.CallUDF "xl_coupling.cells.books", "forget", Array(), book, Application.Caller
        mKnown = mKnown & key
    End If
    Ask = mPython.CallUDF("xl_coupling.udfs", functionName, args, book, Application.Caller)
End Function

Public Sub XlcForget()
    mKnown = ""
End Sub

' Excel recalculates only for cells passed as arguments, which the catalogue sheets are not.
' A macro that edits them with events switched off must run this itself.
Public Sub XlcRefresh()
    XlcForget
    Application.CalculateFull
End Sub

' xlwings cannot start while no workbook is active, as on leaving Protected View.
Public Sub XlcRetry()
    If mFailed And mPython Is Nothing Then
        mFailed = False
        On Error Resume Next
        Set mPython = XLPy()
        On Error GoTo 0
        If Not mPython Is Nothing Then XlcRefresh
    End If
End Sub

Public Function XlcKnown() As String
    XlcKnown = mKnown
End Function

Public Function XlcError(number As Long) As Variant
    XlcError = CVErr(number)
End Function

' xlwings asks for its settings here. Only the add-in's own sheet answers.
Public Function GetConfig(configKey As String, Optional fallback As String = "", Optional origin As String = "") As Variant
    Dim r As Long
    GetConfig = fallback
    For r = 1 To 10
        If ThisWorkbook.Worksheets(1).Cells(r, 1).Value = configKey Then GetConfig = ThisWorkbook.Worksheets(1).Cells(r, 2).Value
    Next r
End Function
