# Prints the public interface of a built module, one fact a line. Interface.Tests.ps1 compares it with the releases'.
param([string] $Root = "$PSScriptRoot/../..")

$module = Import-Module $Root/Simulation.psd1 -PassThru
[string[]] $common = [Management.Automation.Cmdlet]::CommonParameters
$seenTypes = [Collections.Generic.HashSet[type]]::new()

# Our types in a result or a parameter, with their properties or values, and then the types in those.
function Get-TypeFact([type] $Type) {
    if (-not $seenTypes.Add($Type)) { return }
    $Type.GenericTypeArguments + $Type.GetElementType() | Where-Object { $_ } | ForEach-Object { Get-TypeFact $_ }
    if ($Type.Namespace -notlike 'Simulation*' -or $Type.IsArray) { return }

    "type $Type is public: $($Type.IsVisible)"
    if ($Type.IsEnum) {
        $Type.GetEnumValues() | ForEach-Object { "value $Type.$_ = $([int] $_)" }
        return
    }
    foreach ($property in $Type.GetProperties('Public, Instance')) {
        "property $Type.$($property.Name) is $($property.PropertyType)"
        Get-TypeFact $property.PropertyType
    }
}

function Get-ParameterFact([string] $Command, [Management.Automation.ParameterMetadata] $Parameter) {
    [string] $name = "$Command -$($Parameter.Name)"
    [object[]] $bindings = $Parameter.ParameterSets.Values
    [type] $type = [Nullable]::GetUnderlyingType($Parameter.ParameterType) ?? $Parameter.ParameterType
    "parameter $name"
    $Parameter.Aliases | ForEach-Object { "alias $name is -$_" }
    @($bindings.Position) -ge 0 | Select-Object -Unique | ForEach-Object { "position $name is $_" }
    if ($bindings.ValueFromPipeline -contains $true) { "pipeline $name" }
    if ($bindings.IsMandatory -notcontains $true) { "optional $name" }

    # A loose type may give way to a real one that takes the same arguments.
    if ($type -notin [object], [object[]], [psobject], [psobject[]]) { "takes $name $type" }
    if ($type.IsEnum) { Get-TypeFact $type }
}

$facts = foreach ($command in $module.ExportedCmdlets.Values) {
    "cmdlet $command is $($command.ImplementingType)"
    foreach ($output in $command.OutputType) {
        "output $command writes $($output.Name)"
        Get-TypeFact $output.Type
    }
    $command.Parameters.Values | Where-Object Name -NotIn $common | ForEach-Object { Get-ParameterFact $command $_ }
}

# Manual.Tests.ps1 holds this page to the ids that the source can give.
$errorIds = Select-String -LiteralPath $Root/docs/errors.md -Pattern '(?<=^\| (?:`\w+`, )*)`(\w+)`' -AllMatches
$facts += $errorIds.Matches | ForEach-Object { "error $($_.Groups[1].Value)" }
$facts += $module.ExportedVariables.Keys | ForEach-Object { "variable $_" }
$facts | Sort-Object -Unique
