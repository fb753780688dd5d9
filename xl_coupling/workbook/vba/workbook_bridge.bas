' Carries a worksheet function's call to Python: through the add-in in Excel, through a user script in Calc.
' There is no Option Explicit, because only Calc knows ThisComponent and GetProcessServiceManager.
' In Excel they are empty variables.
Option Private Module

Private Const ADDIN_FILE = "${addin_file}"
Private Const CALC_SCRIPT = "vnd.sun.star.script:${script_file}$$call?language=Python&location=user"
Private Const NOT_CONNECTED = "#SETUP: run xl-coupling install, then restart this program. See the Help sheet."

Public Function XlcInCalc() As Boolean
    XlcInCalc = IsObject(ThisComponent)
End Function

' Calc would leave a user's plain formulas at their stored values where they rest on our array formulas.
Public Sub XlcComputeInCalc()
    ThisComponent.calculateAll
End Sub

Public Function XlcCall(functionName As String, args As Variant) As Variant
    On Error GoTo failed
    If XlcInCalc() Then
        XlcCall = CallCalc(functionName, args)
    Else
        ' Asking for the add-in's name fails quietly where it is not loaded; Run alone would look for the file.
        XlcCall = Application.Run("'" & Application.Workbooks(ADDIN_FILE).Name & "'!XlcRun", functionName, args, ThisWorkbook)
    End If
    Exit Function
failed:
    XlcCall = NOT_CONNECTED & " (" & Left$$(Err.Description, 150) & ")"
End Function

' Calc would show CVErr as text. It does make an error value of NaN, which Basic cannot compute
' but a regression through no points returns.
Public Function XlcError(number As Long) As Variant
    If XlcInCalc() Then
        XlcError = GetProcessServiceManager.createInstance("com.sun.star.chart2.LinearRegressionCurve").getCalculator().getCurveValue(0)
    Else
        XlcError = CVErr(number)
    End If
End Function

Private Function CallCalc(functionName As String, args As Variant) As Variant
    Dim sent() As Variant, answer As Variant, i As Long
    ReDim sent(0 To UBound(args) + 1)
    sent(0) = functionName
    For i = 0 To UBound(args)
        If IsObject(args(i)) Then
            ' The range itself, since its Value shows an error cell as 0.
            Set sent(i + 1) = args(i).CellRange
        ElseIf Not IsError(args(i)) Then
            sent(i + 1) = args(i)
        End If
    Next i
    answer = ThisComponent.getScriptProvider().getScript(CALC_SCRIPT).invoke(Array(ThisComponent, sent), Array(), Array())
    If IsArray(answer) Then
        CallCalc = AsMatrix(answer)
    Else
        CallCalc = answer
    End If
End Function

Private Function AsMatrix(lines As Variant) As Variant
    Dim matrix() As Variant, entries As Variant, r As Long, c As Long
    entries = lines(0)
    ReDim matrix(0 To UBound(lines), 0 To UBound(entries))
    For r = 0 To UBound(lines)
        entries = lines(r)
        For c = 0 To UBound(entries)
            matrix(r, c) = entries(c)
        Next c
    Next r
    AsMatrix = matrix
End Function
