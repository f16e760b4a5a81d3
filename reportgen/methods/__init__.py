"""The formulas: pure, typed and vectorised. Nothing here reads a file or knows of reports.

Two manuals govern the air methods. The figures were read from published statements that quote them, not from the
manuals themselves.

* NOx manual: 「窒素酸化物総量規制マニュアル〔新版〕」(公害研究対策センター, 2000)
* Road manual: 「道路環境影響評価の技術手法(平成24年度版)」(国土技術政策総合研究所・土木研究所, 2013)
"""
