name: Report from a Windows PC
description: Send what "win-disks doctor" found, whether or not anything is wrong.
title: 'Doctor: '
body:
  - type: markdown
    attributes:
      value: |
        Run this on the PC, with the devices in question plugged in. It needs no admin rights and changes nothing.

        ```
        npx win-disks doctor --health -o machine.json
        ```

        The file lets us replay your machine, and becomes one of our tests. It holds models, sizes and partition
        tables, and no host or user name, serial number, label, GUID, WWN or folder name. `docs/doctor.md` lists it all.
  - type: textarea
    id: output
    attributes:
      label: What doctor printed
      description: If it could not load the addon, this is all that we need.
      render: text
    validations:
      required: true
  - type: textarea
    id: file
    attributes:
      label: The file
      description: Drag machine.json here.
  - type: textarea
    id: wrong
    attributes:
      label: What is wrong, if anything
      description: Name the disk or letter, what win-disks says of it, and what it really is.
      placeholder: Disk 2 is a USB stick, but isRemovable is false.
  - type: checkboxes
    id: consent
    attributes:
      label: Using the file
      options:
        - label: The file may be published among the project's tests, under its MIT licence.
