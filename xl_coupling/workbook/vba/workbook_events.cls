Option Explicit

Private Sub Workbook_Open()
    If XlcInCalc() Then
        ' The first call sets the script to watch the catalogue sheets.
        XlcCall "COUPLING_CATALOG", Array()
    Else
        XlcDescribeAll
    End If
End Sub
