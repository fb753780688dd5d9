Option Explicit

Private Sub Workbook_Open()
    If XlcInCalc() Then
        XlcComputeInCalc
    Else
        XlcDescribeAll
    End If
End Sub
