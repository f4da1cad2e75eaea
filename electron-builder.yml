# scripts/file-types.mjs makes packaging/generated/ from the formats' descriptors.
extends: packaging/generated/file-types.json

appId: app.skimsheet.Skimsheet
productName: Skimsheet
icon: assets/icon.png
artifactName: skimsheet-${version}-${os}-${arch}.${ext}
directories:
  output: release
  buildResources: packaging
publish: null

# The build bundles every library but Polars, libsql and Koffi, whose binaries are ready made.
npmRebuild: false
files:
  - dist/**
  - assets/{icon.png,orders.*}
  # Named, because npm does not list a package that set-up had to install itself.
  - { from: node_modules, to: node_modules, filter: 'nodejs-polars-*/{package.json,*.node}' }
  - from: node_modules
    to: node_modules
    filter: ['@libsql/*/{package.json,*.node}', '!@libsql/*-musl*/**', '@neon-rs/load/{package.json,dist/*.js}']
  - { from: node_modules, to: node_modules, filter: '@koromix/koffi-{darwin,win32}-*/{package.json,index.js,*/*.node}' }
  - '!node_modules/{koffi/{doc,lib,vendor},@koromix/koffi-linux-*}/**'
  - '!dist/{.sources,NOTICES.md}'
  - '!dist/**/.licences-*'
  - '!**/*.d.ts'
asarUnpack:
  - assets/**
  - node_modules/nodejs-polars-*/**
  - node_modules/@libsql/**
  - node_modules/@koromix/**
extraResources:
  - LICENSE
  - { from: dist/NOTICES.md, to: NOTICES.md }
afterPack: scripts/after-pack.mjs
electronLanguages: [en-US, en]

# docs/architecture.md gives the reason for each.
electronFuses:
  runAsNode: true
  enableNodeOptionsEnvironmentVariable: false
  enableNodeCliInspectArguments: false
  enableEmbeddedAsarIntegrityValidation: true
  onlyLoadAppFromAsar: true
  grantFileProtocolExtraPrivileges: false
  resetAdHocDarwinSignature: true

mac:
  target: dmg
  category: public.app-category.productivity
  extraResources:
    - { from: packaging/mac/skimsheet, to: bin/skimsheet }

linux:
  target: [deb, AppImage]
  executableName: skimsheet
  category: Office
  synopsis: Viewer and workbench for large CSV, XLSX and Parquet files
  maintainer: The Skimsheet maintainers
  extraResources:
    - { from: packaging/linux/bin, to: bin }
    - { from: packaging/linux/apparmor, to: apparmor }

# scripts/deb.mjs builds this one from the same description, since electron-builder would download a tool for it.
deb:
  depends:
    - libgtk-3-0 | libgtk-3-0t64
    - libasound2t64 | libasound2
    - libnss3
    - libgbm1
    - libsecret-1-0
    - xdg-utils
  afterInstall: packaging/linux/postinst
  afterRemove: packaging/linux/postrm
  desktop:
    entry:
      GenericName: Table viewer
      Categories: Office;Spreadsheet;Viewer;
      Keywords: CSV;Excel;Parquet;Polars;table;
      StartupWMClass: skimsheet

appImage:
  # The default is --no-sandbox.
  executableArgs: []

win:
  target: nsis
  # The command runs on a plain Node, which cannot read the archive. scripts/windows-parts.mjs adds that Node, and skimsheet.exe.
  asarUnpack: node_modules/**
  extraResources:
    - { from: dist, to: app.asar.unpacked/dist, filter: ['{cli,tasks}.cjs', 'chunks/**'] }

nsis:
  oneClick: false
  perMachine: false
  # In place of `fileAssociations`, which on Windows would make us the default.
  include: packaging/generated/viewer.nsh
