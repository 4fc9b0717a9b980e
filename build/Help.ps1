# Writes Get-Help's MAML from the cmdlets' XML comments and the compiled module's own parameters.
using namespace System.Management.Automation

param([string] $Comments, [string] $Destination)

$ErrorActionPreference = 'Stop'
$module = Import-Module $PSScriptRoot/../Simulation.psd1 -PassThru
[hashtable] $members = @{}
([xml] (Get-Content -LiteralPath $Comments -Raw)).doc.members.member | ForEach-Object { $members[$_.name] = $_ }

[hashtable] $switchHelp = @{
    WhatIf  = 'Shows which file would be written, and does not write it.'
    Confirm = 'Asks before writing a file.'
}

function ConvertTo-Text([string] $Text) { [Security.SecurityElement]::Escape($Text) }

function ConvertTo-Paragraph([Parameter(ValueFromPipeline)] [string] $Text) {
    process { "<maml:para>$(ConvertTo-Text ($Text -replace '\s+', ' ').Trim())</maml:para>" }
}

function ConvertTo-Flag([bool] $Value) { $Value ? 'true' : 'false' }

function Get-Binding([ParameterMetadata] $Parameter) { @($Parameter.ParameterSets.Values)[0] }

function Get-ParameterText([type] $Cmdlet, [string] $Name) {
    if ($switchHelp.ContainsKey($Name)) { return $switchHelp[$Name] }

    # Parameters that two cmdlets share through an interface are described there, unless the class has its own text.
    [type[]] $owners = @($Cmdlet.GetProperty($Name).DeclaringType) + $Cmdlet.GetInterfaces()
    $owners | ForEach-Object { $members["P:$($_.FullName).$Name"].summary } | Where-Object { $_ } |
        Select-Object -First 1
}

function ConvertTo-Parameter([type] $Cmdlet, [ParameterMetadata] $Parameter, [string[]] $Positional) {
    [string] $name = $Parameter.Name
    [string] $text = Get-ParameterText $Cmdlet $name
    $binding = Get-Binding $Parameter
    [type] $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    [int] $position = $Positional.IndexOf($name)
    [bool] $takesWildcards = $Parameter.Attributes.Where({ $_ -is [SupportsWildcards] }).Count -gt 0
    "<command:parameter required='$(ConvertTo-Flag $binding.IsMandatory)'"
    " globbing='$(ConvertTo-Flag $takesWildcards)'"
    " pipelineInput='$($binding.ValueFromPipeline ? 'True (ByValue)' : 'False')'"
    " position='$($position -lt 0 ? 'named' : $position)'"
    " aliases='$($Parameter.Aliases -join ', ')'><maml:name>$name</maml:name>"
    "<maml:description>$($text | ConvertTo-Paragraph)</maml:description>"
    if ($type.IsEnum) {
        '<command:parameterValueGroup>'
        foreach ($value in $type.GetEnumNames()) {
            "<command:parameterValue required='false'>$value</command:parameterValue>"
        }
        '</command:parameterValueGroup>'
    }
    if (-not $Parameter.SwitchParameter) {
        "<command:parameterValue required='true'>$($type.Name)</command:parameterValue>"
    }
    "<dev:type><maml:name>$($type.Name)</maml:name></dev:type></command:parameter>"
}

function ConvertTo-Example([Xml.XmlElement] $Example, [int] $Number) {
    [string] $code = ($Example['code'].InnerText -replace '(?m)^ {12}').Trim()
    "<command:example><maml:title>Example ${Number}: $(ConvertTo-Text $Example['summary'].InnerText)</maml:title>"
    "<dev:code>$(ConvertTo-Text $code)</dev:code>"
    [string] $remark = $Example['para'].InnerText | ConvertTo-Paragraph
    "<dev:remarks><maml:para>`n</maml:para>$remark<maml:para /></dev:remarks></command:example>"
}

function Get-PositionalName([ParameterMetadata[]] $Parameters) {
    $Parameters |
        Where-Object { (Get-Binding $_).Position -ge 0 } |
        Sort-Object { (Get-Binding $_).Position } |
        ForEach-Object Name
}

function ConvertTo-Command([CmdletInfo] $Command) {
    [type] $cmdlet = $Command.ImplementingType
    $comment = $members["T:$($cmdlet.FullName)"]
    [object[]] $parameters = $Command.Parameters.Values | Where-Object Name -NotIn ([Cmdlet]::CommonParameters)
    [string[]] $positional = @(Get-PositionalName $parameters)
    [string[]] $described = $parameters | ForEach-Object { ConvertTo-Parameter $cmdlet $_ $positional }
    [string[]] $syntax = foreach ($set in $Command.ParameterSets) {
        "<command:syntaxItem><maml:name>$($Command.Name)</maml:name>"
        $parameters |
            Where-Object Name -In $set.Parameters.Name |
            ForEach-Object { ConvertTo-Parameter $cmdlet $_ $positional }
        '</command:syntaxItem>'
    }
    [int] $number = 0
    [string[]] $examples = foreach ($example in $comment.SelectNodes('example')) {
        $number++
        ConvertTo-Example $example $number
    }
    @"
<command:command>
<command:details><command:name>$($Command.Name)</command:name>
<command:verb>$($Command.Verb)</command:verb><command:noun>$($Command.Noun)</command:noun>
<maml:description>$($comment['summary'].InnerText | ConvertTo-Paragraph)</maml:description></command:details>
<maml:description>$($comment.SelectNodes('remarks/para').InnerText | ConvertTo-Paragraph)</maml:description>
<command:syntax>$(-join $syntax)</command:syntax>
<command:parameters>$(-join $described)</command:parameters>
<command:inputTypes><command:inputType><dev:type><maml:name>PSObject</maml:name></dev:type>
<maml:description>$('The rows of a table; see -InputObject.' | ConvertTo-Paragraph)</maml:description>
</command:inputType></command:inputTypes>
<command:returnValues><command:returnValue><dev:type><maml:name>$($Command.OutputType[0].Name)</maml:name></dev:type>
<maml:description>$($comment['returns'].InnerText | ConvertTo-Paragraph)</maml:description>
</command:returnValue></command:returnValues>
<command:examples>$examples</command:examples>
<command:relatedLinks><maml:navigationLink>
<maml:linkText>about_Simulation</maml:linkText><maml:uri />
</maml:navigationLink></command:relatedLinks>
</command:command>
"@
}

[string] $schemas = 'http://schemas.microsoft.com/maml'
$null = New-Item -ItemType Directory -Force $Destination
Copy-Item -LiteralPath $PSScriptRoot/../module/about_Simulation.help.txt -Destination $Destination
Set-Content -LiteralPath $Destination/Simulation.Cmdlets.dll-Help.xml -Value @"
<?xml version="1.0" encoding="utf-8"?>
<helpItems schema="maml" xmlns="http://msh" xmlns:maml="$schemas/2004/10"
    xmlns:command="$schemas/dev/command/2004/10" xmlns:dev="$schemas/dev/2004/10">
$($module.ExportedCmdlets.Values | ForEach-Object { ConvertTo-Command $_ })
</helpItems>
"@
