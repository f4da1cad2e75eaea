appId: app.skimsheet.Skimsheet
productName: Skimsheet
icon: assets/icon.png
directories:
  output: release
# The build bundles every library but Polars, whose binary is ready made.
npmRebuild: false
files:
  - dist/**
  - assets/{icon.png,orders.*}
  # Named, because npm does not list a package that set-up had to install itself.
  - { from: node_modules, to: node_modules, filter: 'nodejs-polars-*/{package.json,*.node}' }
  - '!dist/.sources'
  - '!**/*.d.ts'
asarUnpack:
  - assets/**
  - node_modules/nodejs-polars-*/**
publish: null

# As a viewer of second rank, so that nobody's default changes.
fileAssociations:
  - { ext: csv, name: CSV, mimeType: text/csv, role: Viewer, rank: Alternate }
  - { ext: tsv, name: TSV, mimeType: text/tab-separated-values, role: Viewer, rank: Alternate }
  - ext: xlsx
    name: Excel workbook
    mimeType: application/vnd.openxmlformats-officedocument.spreadsheetml.sheet
    role: Viewer
    rank: Alternate
  - { ext: parquet, name: Parquet, mimeType: application/vnd.apache.parquet, role: Viewer, rank: Alternate }
  - { ext: skim, name: Skimsheet recipe, mimeType: application/x-skimsheet-recipe, role: Editor, rank: Owner }

linux:
  executableName: skimsheet
  category: Office
  target: dir
